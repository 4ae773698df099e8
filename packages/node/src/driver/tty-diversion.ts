/**
 * While a write of ours waits in the queue of `process.stdout` or `process.stderr`, that queue is emptied by `writeAll`
 * and not by libuv. So the bytes keep their place among those of `console.log`, and none of them blocks the loop.
 */
import type { Writable } from "node:stream"
import { isFailure } from "@effect-uv/core/driver/failure"
import type { SharedIo } from "./fd-shared.ts"
import { writeAll } from "./fd-write.ts"

type Writev = NonNullable<Writable["_writev"]>

const METHODS = ["_write", "_writev"] as const

const active = new WeakMap<Writable, Diversion>()

export class Diversion {
  private readonly out: Writable
  private readonly earlier: ReadonlyArray<PropertyDescriptor | undefined>
  private writes = 0

  /** Call it before each write, and `end` from that write's callback. */
  static begin(out: Writable, fd: number, makeIo: () => SharedIo): Diversion {
    const diversion = active.get(out) ?? new Diversion(out, fd, makeIo)
    diversion.writes++
    return diversion
  }

  private constructor(out: Writable, fd: number, makeIo: () => SharedIo) {
    this.out = out
    this.earlier = METHODS.map((name) => Object.getOwnPropertyDescriptor(out, name))
    const writev: Writev = (chunks, callback) => {
      const parts = chunks.map(({ chunk, encoding }) =>
        typeof chunk === "string" ? Buffer.from(chunk, encoding) : (chunk as Uint8Array)
      )
      const io = makeIo()
      writeAll(fd, io, parts.length === 1 ? parts[0]! : Buffer.concat(parts), (result) => {
        io.release()
        // Other listeners expect Node's kind of error.
        callback(
          isFailure(result)
            ? Object.assign(new Error(`write ${result.code}`), { code: result.code, syscall: "write" })
            : null
        )
      })
    }
    out._writev = writev
    out._write = (chunk: unknown, encoding, callback) => writev([{ chunk, encoding }], callback)
    active.set(out, this)
  }

  end(): void {
    if (--this.writes > 0) return
    active.delete(this.out)
    METHODS.forEach((name, index) => {
      const earlier = this.earlier[index]
      if (earlier === undefined) Reflect.deleteProperty(this.out, name)
      else Object.defineProperty(this.out, name, earlier)
    })
  }
}
