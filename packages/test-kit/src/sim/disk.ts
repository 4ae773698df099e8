/** Disk faults by script, and a way to a host's files from outside. `Faults` draws the same faults from the seed. */
import type { Data } from "@effect-uv/core/ByteStream"
import { isFailure, type Result } from "@effect-uv/core/driver/failure"
import { linuxOpenFlags as O, type Stat, type StatFs } from "@effect-uv/core/driver/fs"
import { isEncodable } from "@effect-uv/core/driver/fs-path"
import * as UvError from "@effect-uv/core/UvError"
import type * as Duration from "#effect/Duration"
import * as Effect from "#effect/Effect"
import * as Args from "../internal/arguments.ts"
import { hostNamed, type Sim, type SimError, withProcess } from "../internal/service.ts"
import type { Disk } from "../world/disk/disk.ts"
import { superuser } from "../world/disk/environment.ts"
import { diskOf } from "../world/disk/host-disk.ts"
import { type Operation, operations, troubleOf } from "../world/disk/trouble.ts"
import type { Host } from "../world/host.ts"

/** A host, by name or as `Sim.host` returned it. */
type HostRef = string | { readonly name: string }

type Done = Effect.Effect<void, SimError, Sim>

const onDisk = <A>(call: string, ref: HostRef, act: (disk: Disk, host: Host) => A): Effect.Effect<A, SimError, Sim> =>
  withProcess(call, (process) => {
    const host = hostNamed(process, ref)
    return act(diskOf(host), host)
  })

/** Options of `configureDisk`. What is left out stays as it is. */
export interface DiskOptions {
  /** Bytes of file data that fit, counted in pages of 4 KiB. At first 64 GiB. */
  readonly capacity?: number | undefined
  /**
   * What a crash does with unsynced data and names. `"lost"`, as at first, drops them all. With `"torn"` the seed
   * chooses for each file between losing, keeping and tearing its writes, and how many changes to names survive.
   */
  readonly unsynced?: "lost" | "torn" | undefined
  /** A new file's name survives only once its directory is synced, which is all that POSIX promises. At first false. */
  readonly strictNames?: boolean | undefined
}

/**
 * Sets what kind of disk a host has.
 *
 * @example
 * yield* Sim.configureDisk(db, { unsynced: "torn", strictNames: true })
 */
export const configureDisk = (host: HostRef, options: DiskOptions): Done =>
  onDisk("Sim.configureDisk", host, ({ settings }, machine) => {
    if (typeof options !== "object" || options === null) throw Args.refusal("options", "an object", options)
    const { capacity, strictNames = settings.strictNames, unsynced = settings.unsynced } = options
    if (unsynced !== "lost" && unsynced !== "torn") throw Args.refusal("unsynced", '"lost" or "torn"', unsynced)
    if (typeof strictNames !== "boolean") throw Args.refusal("strictNames", "true or false", strictNames)
    if (capacity !== undefined) {
      settings.capacity = Args.integer("capacity", capacity, 0)
      troubleOf(machine).capacity = undefined
    }
    Object.assign(settings, { strictNames, unsynced })
  })

/**
 * Takes all the free room but `leave` bytes (default 0), until `freeDisk`. A write that needs more is cut short and
 * fails with `ENOSPC`. Removing a file makes room, as on a real disk.
 */
export const fillDisk = (host: HostRef, options: { readonly leave?: number | undefined } = {}): Done =>
  onDisk("Sim.fillDisk", host, (disk, machine) => {
    const leave = Args.integer("leave", options?.leave ?? 0, 0)
    const { bfree, blocks, bsize } = disk.statfs(superuser, "/") as StatFs
    const capacity = (troubleOf(machine).capacity ??= disk.settings.capacity)
    disk.settings.capacity = Math.min(capacity, (blocks - bfree + Math.ceil(leave / bsize)) * bsize)
    machine.world.dice.report("diskFull", machine, "its disk fills up")
  })

/** Undoes `fillDisk`. */
export const freeDisk = (host: HostRef): Done =>
  onDisk("Sim.freeDisk", host, ({ settings }, machine) => {
    const trouble = troubleOf(machine)
    settings.capacity = trouble.capacity ?? settings.capacity
    trouble.capacity = undefined
    machine.world.trace.note(machine, "host", "its disk has room again")
  })

/**
 * Makes each read, write and sync of a file fail with `EIO`, or only those in `on`, until `repairDisk`. What a failed
 * sync covered can still be read, but no later sync saves it.
 *
 * @example
 * yield* Sim.breakDisk(db, { on: ["sync"] })
 */
export const breakDisk = (host: HostRef, options: { readonly on?: ReadonlyArray<Operation> | undefined } = {}): Done =>
  onDisk("Sim.breakDisk", host, (_, machine) => {
    const on = options?.on ?? operations
    if (!Array.isArray(on) || !on.every((each) => operations.includes(each))) {
      throw Args.refusal("on", 'a list of "read", "write" and "sync"', on)
    }
    troubleOf(machine).failing = [...on]
    machine.world.dice.report("diskError", machine, `its disk fails each ${on.join(", ")}`)
  })

/** Makes each file call take `latency` longer, until `repairDisk`. */
export const slowDisk = (host: HostRef, latency: Duration.Input): Done =>
  onDisk("Sim.slowDisk", host, (_, machine) => {
    const millis = Args.millis("latency", latency)
    troubleOf(machine).latency = millis * 1000
    machine.world.dice.report("diskSlow", machine, `its disk takes ${millis} ms longer for each call`)
  })

/** Undoes `breakDisk` and `slowDisk`. A call that has begun keeps its time. */
export const repairDisk = (host: HostRef): Done =>
  onDisk("Sim.repairDisk", host, (_, machine) => {
    Object.assign(troubleOf(machine), { failing: [], latency: 0 })
    machine.world.trace.note(machine, "host", "its disk is repaired")
  })

/** Saves everything on a host's disk from a crash, as the kernel's writeback does in time. */
export const syncDisk = (host: HostRef): Done => onDisk("Sim.syncDisk", host, (disk) => disk.sync())

const codes = ["EINVAL", "EISDIR", "ELOOP", "ENAMETOOLONG", "ENOENT", "ENOSPC", "ENOTDIR"] as const

/** What `putFile` and `getFile` can fail with. */
export type FileError = UvError.UvError<(typeof codes)[number] | "UNKNOWN">

const onFile = <A>(
  call: string,
  host: HostRef,
  path: string,
  act: (disk: Disk) => Result<A>
): Effect.Effect<A, FileError, Sim> =>
  Effect.flatMap(
    onDisk(call, host, (disk) => {
      if (typeof path !== "string" || !/^\/[^\0]*$/.test(path) || !isEncodable(path))
        throw Args.refusal("path", "an absolute path", path)
      return act(disk)
    }),
    (result): Effect.Effect<A, FileError> => {
      if (!isFailure(result)) return Effect.succeed(result)
      const tag = codes.find((code) => code === result.code) ?? "UNKNOWN"
      return Effect.fail(UvError.make(tag, { syscall: call, path, code: result.code }))
    }
  )

const bytesOf = (data: Data): Uint8Array => {
  const pieces = [data].flat().map((piece) => (typeof piece === "string" ? new TextEncoder().encode(piece) : piece))
  if (!pieces.every((piece) => ArrayBuffer.isView(piece))) throw Args.refusal("data", "bytes or a string", data)
  const bytes = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0))
  pieces.reduce((offset, piece) => (bytes.set(piece, offset), offset + piece.length), 0)
  return bytes
}

/**
 * Puts a file on a host's disk, up or down, with the directories that lead to it. It is synced, takes no time and meets
 * no fault: for fixtures, and for damaging a file between a crash and a restart. `mode` (default `0o644`) is for a new
 * file.
 */
export const putFile = (
  host: HostRef,
  path: string,
  data: Data,
  options: { readonly mode?: number | undefined } = {}
): Effect.Effect<void, FileError, Sim> =>
  onFile("Sim.putFile", host, path, (disk) =>
    disk.install(path, bytesOf(data), Args.integer("mode", options?.mode ?? 0o644, 0))
  )

/**
 * A file's bytes on a host's disk, up or down, with no time taken and no fault.
 *
 * @example
 * yield* db.crash
 * const survived = yield* Sim.getFile(db, "/tmp/wal")
 */
export const getFile = (host: HostRef, path: string): Effect.Effect<Uint8Array, FileError, Sim> =>
  onFile("Sim.getFile", host, path, (disk) => {
    const file = disk.open(superuser, path, O.O_RDONLY)
    if (isFailure(file)) return file
    const bytes = new Uint8Array((file.stat() as Stat).size)
    const count = file.read(bytes)
    file.close()
    return isFailure(count) ? count : bytes
  })
