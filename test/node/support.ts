/** The few places where these tests, which are plain async code, meet Effect. */
import type { Uv } from "@effect-uv/core/Uv"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as Effect from "#effect/Effect"
import { execFile } from "node:child_process"
import { once } from "node:events"
import type { AddressInfo, Server } from "node:net"
import { fileURLToPath } from "node:url"
import { promisify } from "node:util"

export const plain = <A>(task: () => Promise<A>): Effect.Effect<A, unknown> =>
  Sim.promise({ try: task, catch: (error) => error })

export const run = <A, E>(
  program: Effect.Effect<A, E, Uv | Sim.Sim>,
  options: Sim.RunOptions = {}
): Promise<{ value: A; digest: string }> =>
  Effect.runPromise(
    Effect.flatMap(Sim.run(program, { seed: 1, ...options }), ({ digest, exit }) =>
      Effect.map(exit, (value) => ({ value, digest }))
    )
  )

/** What `task` gives as the main program of a simulated run. */
export const simulate = async <A>(task: () => Promise<A>, options?: Sim.RunOptions): Promise<A> =>
  (await run(plain(task), options)).value

/** Listens on loopback, and gives the port. */
export const listen = async (server: Server, host: string = "127.0.0.1", port: number = 0): Promise<number> => {
  await once(server.listen(port, host), "listening")
  return (server.address() as AddressInfo).port
}

/** As `events.once`, but an `error` event does not reject it. */
export const event = <A = unknown>(emitter: NodeJS.EventEmitter, name: string): Promise<A> =>
  new Promise((resolve) => emitter.once(name, resolve))

/** All that a program can see of an error, with each port's number left out. */
export const shape = (error: (Error & { errors?: Array<Error> }) | undefined): unknown =>
  error && {
    ...error,
    name: error.name,
    message: error.message.replace(/:\d{4,5}\b/g, ":port"),
    ...("port" in error && { port: typeof error.port }),
    ...(error.errors && { errors: error.errors.map(shape) }),
    ...(error.cause instanceof Error && { cause: shape(error.cause) })
  }

/** Runs a program under plain `node`, or under `launcher`, and gives the JSON that it prints. */
export const inFreshProcess = async (
  program: URL,
  {
    flags = [],
    launcher = []
  }: { readonly flags?: ReadonlyArray<string>; readonly launcher?: ReadonlyArray<string> } = {}
): Promise<unknown> => {
  const node = [process.execPath, ...flags, "--conditions=effect-uv-source", "--import=tsx", fileURLToPath(program)]
  const [file, ...args] = [...launcher, ...node]
  return JSON.parse((await promisify(execFile)(file!, args)).stdout)
}
