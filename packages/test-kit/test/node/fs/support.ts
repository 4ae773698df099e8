import * as AsyncSim from "@effect-uv/test-kit/AsyncSim"
import fs from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { expect } from "vitest"

/** What the scenario returns, from one quiet run. */
export const simulate = async <A>(scenario: AsyncSim.Scenario<A>, options: AsyncSim.RunOptions = {}) =>
  (await AsyncSim.run(scenario, { quiet: true, ...options })).value

/** Calls `use` with a new folder on the real disk. */
export const inRealFolder = async <A>(use: (folder: string) => Promise<A>) => {
  const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "effect-uv-")))
  try {
    return await use(folder)
  } finally {
    fs.rmSync(folder, { recursive: true, force: true })
  }
}

/** A result or an error, without what differs from one file system to the next. */
const summary = (value: unknown): unknown => {
  // Only the real `readFile` of Node 26 names the path in the error of a read.
  if (value instanceof Error && "syscall" in value && value.syscall === "read") return value.message.split(" '")[0]
  if (value instanceof Error) return { ...value, name: value.name, message: value.message }
  if (value instanceof Uint8Array) return `bytes ${Buffer.from(value).toString("hex")}`
  if (value instanceof fs.Dirent) return [summary(value.name), value.parentPath, value.isFile(), value.isDirectory()]
  if (Array.isArray(value)) return value.map(summary)
  if (typeof value !== "object" || value === null) return value
  if (!("birthtime" in value)) return Object.entries(value).map(summary)
  const stats = value as fs.Stats
  return stats.isDirectory() ? ["directory", stats.mode] : [stats.mode, stats.size, stats.nlink]
}

/** Notes what a call returns, resolves with or fails with. */
export type Note = (call: () => unknown, label?: string) => Promise<void>

/** Runs `script` in an empty folder, on the real disk and on the simulated one, and expects the same notes. */
export const compare = (script: (note: Note, folder: string) => Promise<void>) =>
  inRealFolder(async (folder) => {
    const notesOf = async () => {
      const notes: Array<unknown> = []
      const [cwd, mask] = [process.cwd(), process.umask(0o022)]
      process.chdir(folder)
      const note: Note = async (call, label = String(call)) => {
        try {
          notes.push([label, summary(await call())])
        } catch (error) {
          notes.push([label, "fails", summary(error)])
        }
      }
      try {
        await script(note, folder)
      } finally {
        process.chdir(cwd)
        process.umask(mask)
      }
      return notes
    }
    const simulated = await simulate(() => {
      fs.mkdirSync(folder, { recursive: true })
      fs.chmodSync(folder, 0o700)
      return notesOf()
    })
    expect(fs.readdirSync(folder)).toEqual([])
    const real = await notesOf()
    expect(real.length).toBeGreaterThan(0)
    expect(simulated).toEqual(real)
  })

// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Api = (name: string, ...args: Array<unknown>) => any
const functions = (module: object) => module as Record<string, (...args: Array<unknown>) => unknown>

const callback: Api = (name, ...args) =>
  new Promise((resolve, reject) =>
    functions(fs)[name]!(...args, (error: unknown, value: unknown) => (error ? reject(error) : resolve(value)))
  )

/** The three ways to call a function of node:fs. Those on descriptors have no promise form. */
export const forms: Record<"sync" | "callback" | "promise", Api> = {
  sync: (name, ...args) => functions(fs)[`${name}Sync`]!(...args),
  callback,
  promise: (name, ...args) =>
    name in fs.promises && name !== "open" && typeof args[0] !== "number"
      ? functions(fs.promises)[name]!(...args)
      : callback(name, ...args)
}
