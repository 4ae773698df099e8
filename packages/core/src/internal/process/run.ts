/** `Process.run`. Bytes move from callback to callback, and the fiber only waits for the outcome. */
import * as Effect from "#effect/Effect"
import type { Failure } from "../../driver/failure.ts"
import type { ProcessDriver } from "../../driver/process.ts"
import type * as Process from "../../Process.ts"
import * as Args from "../arguments.ts"
import { isData, toBytes } from "../data.ts"
import { type Consumer, EOF } from "../stream/reader.ts"
import { until } from "../wait-queue.ts"
import * as calls from "./calls.ts"
import type { ChildProcess } from "./child.ts"
import { spawnSettings, type SpawnSettings } from "./options.ts"
import { listStdio, type StdioStream } from "./stdio.ts"

const MAX_BYTES = 64 * 1024 * 1024

export interface RunSettings extends SpawnSettings {
  readonly input: Uint8Array | undefined
  readonly maxBytes: number
}

/** Throws a `BadArgument`. */
export const runSettings = (
  driver: ProcessDriver,
  file: unknown,
  args: unknown,
  options: Process.RunOptions
): RunSettings => {
  const { input, maxBytes = MAX_BYTES } = Args.record("options", options)
  if (input !== undefined && !isData(input)) {
    throw new Args.BadArgument("input", "a Uint8Array, a string or an array of them", input)
  }
  const stdio = listStdio(options.stdio)
  if ((stdio[0] ?? "pipe") === "pipe") stdio[0] = input === undefined ? "ignore" : "pipe"
  else if (input !== undefined) throw new Args.BadArgument("stdio[0]", '"pipe" when there is input', stdio[0])
  return {
    ...spawnSettings(driver, file, args, { ...options, stdio: stdio as Process.Stdio }),
    input: input === undefined ? undefined : toBytes(input),
    maxBytes: Args.limit("maxBytes", maxBytes, 0)
  }
}

/** Keeps all that one output brings, up to a limit. */
class Collector implements Consumer {
  hasRoom = true
  private readonly stream: StdioStream | undefined
  private readonly maxBytes: number
  private readonly onChange: () => void
  private readonly chunks: Array<Uint8Array> = []
  private size = 0

  constructor(stream: StdioStream | undefined, maxBytes: number, onChange: () => void) {
    this.stream = stream
    this.maxBytes = maxBytes
    this.onChange = onChange
    if (stream === undefined) return
    stream.onReadEnd = onChange
    stream.reader.divert(this)
  }

  /** `EOF` or an error, once nothing more will come. */
  get ending(): Failure | undefined {
    return this.stream === undefined ? EOF : this.stream.reader.ending
  }

  push(bytes: Uint8Array): void {
    this.size += bytes.length
    if (this.size <= this.maxBytes) return void this.chunks.push(new Uint8Array(bytes))
    this.hasRoom = false
    // Nobody will read the rest, and a child that is held up by it could not heed its SIGTERM.
    this.stream!.unsafeClose()
    this.onChange()
  }

  take(): Uint8Array {
    return this.chunks.length === 1 ? this.chunks[0]! : toBytes(this.chunks)
  }
}

export const gather = (
  child: ChildProcess,
  { input, maxBytes }: RunSettings
): Effect.Effect<Process.Output, Process.RunError> => {
  const queue = child.addQueue<never>({ call: "run" })
  let outcome: Effect.Effect<Process.Output, Process.RunError> | undefined

  const judge = (): typeof outcome => {
    for (const [name, { ending, hasRoom }] of Object.entries({ stdout, stderr })) {
      if (!hasRoom) return calls.run.fail("ENOBUFS", child.target, `${name} is longer than maxBytes, ${maxBytes}`)
      if (ending !== undefined && ending !== EOF) return calls.run.fail(ending, child.target)
    }
    if (child.status === undefined || stdout.ending === undefined || stderr.ending === undefined) return undefined
    return Effect.succeed({ ...child.status, stdout: stdout.take(), stderr: stderr.take() })
  }
  const look = (): void => {
    if (outcome !== undefined || (outcome = judge()) === undefined) return
    queue.signal()
  }
  const stdout = new Collector(child.stdout, maxBytes, look)
  const stderr = new Collector(child.stderr, maxBytes, look)
  child.onExit = look
  look()

  if (outcome === undefined) child.stdin?.feed(input ?? new Uint8Array(0))
  return Effect.flatMap(queue.run(until(() => outcome !== undefined)), () => outcome!)
}
