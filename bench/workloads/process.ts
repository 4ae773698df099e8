import * as platform from "#platform"
import type { Contender, Run, Workload } from "../workload.ts"

/** Runs `cat` on the input, and gives how many bytes came back. It throws unless the exit code is 0. */
type Cat = (input: Uint8Array) => Promise<number>

const checked = (code: number | null | undefined, length: number): number => {
  if (code !== 0) throw new Error(`cat exited with ${code}`)
  return length
}

const cats: Readonly<Record<string, () => Promise<Cat>>> = {
  "effect-uv": async () => {
    const [Process, NodeProcess, ManagedRuntime] = await Promise.all([
      import("@effect-uv/core/Process"),
      import("@effect-uv/node/NodeProcess"),
      import("effect/ManagedRuntime")
    ])
    const runtime = ManagedRuntime.make(NodeProcess.layer)
    return async (input) => {
      const { code, stdout } = await runtime.runPromise(Process.run("cat", [], { input, maxBytes: Infinity }))
      return checked(code, stdout.length)
    }
  },

  "node:child_process": async () => {
    const { execFile } = await import("node:child_process")
    return (input) =>
      new Promise((resolve, reject) => {
        const child = execFile("cat", [], { encoding: "buffer", maxBuffer: Infinity }, (error, stdout) =>
          error ? reject(error) : resolve(stdout.length)
        )
        child.stdin!.end(input)
      })
  },

  execa: async () => {
    const { execa } = await import("execa")
    return async (input) => {
      const options = { input, encoding: "buffer", maxBuffer: Infinity, stripFinalNewline: false } as const
      const { exitCode, stdout } = await execa("cat", [], options)
      return checked(exitCode, stdout.length)
    }
  },

  "@effect/platform-node": async () => {
    const cat = await platform.cat()
    return (input) => cat(input).then(([code, stdout]) => checked(code, stdout.length))
  }
}

/** `operations` is what one run of `cat` counts for. */
const contenders = (bytes: (run: Run) => number, operations: (run: Run) => number): Record<string, Contender> =>
  Object.fromEntries(
    Object.entries(cats).map(([name, load]) => [
      name,
      async (run: Run) => {
        const [cat, input] = [await load(), new Uint8Array(bytes(run)).fill(120)]
        await run.repeat(async () => {
          if ((await cat(input)) !== input.length) throw new Error("the output is wrong")
          return operations(run)
        })
      }
    ])
  )

const targets = [
  { against: "node:child_process", atLeast: 0.9 },
  { against: "execa", atLeast: 1 },
  { against: "@effect/platform-node", atLeast: 1 }
]

export const workloads: ReadonlyArray<Workload> = [
  {
    id: "process-run",
    title: "Process.run of cat, 1 KiB in and out",
    unit: "runs",
    size: [1024, "bytes"],
    contenders: contenders(
      ({ size }) => size,
      () => 1
    ),
    targets
  },
  {
    id: "process-output",
    title: "Process.run of cat, 16 MiB in and out",
    unit: "MiB",
    size: [16, "MiB"],
    contenders: contenders(
      ({ size }) => size * 2 ** 20,
      ({ size }) => size
    ),
    targets
  }
]
