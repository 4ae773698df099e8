import { isFailure } from "@effect-uv/core/driver/failure"
import type { StreamDriver } from "@effect-uv/core/driver/stream"
import { errnoOf } from "@effect-uv/core/UvError"
import { statusOf } from "./bindings.ts"

interface Request {
  /** None for a shutdown. */
  readonly bytes: Uint8Array | undefined
  readonly done: (status: number) => void
}

/** libuv's queue of writes, and the shutdown behind them. Node's streams bound it: each has one write pending at most. */
export class WriteQueue {
  private readonly driver: StreamDriver
  private readonly requests: Array<Request> = []
  private isShut = false

  constructor(driver: StreamDriver) {
    this.driver = driver
  }

  get isShuttingDown(): boolean {
    return this.isShut && this.requests.length > 0
  }

  /** Gives the status if the write is over already. Otherwise `done` gets it later. */
  write(bytes: Uint8Array, done: Request["done"]): number | undefined {
    if (this.isShut) return errnoOf("EPIPE")
    const count = this.requests.length > 0 ? 0 : this.driver.tryWrite(bytes)
    if (isFailure(count) || (count === bytes.length && this.requests.length === 0)) return statusOf(count)
    this.add({ bytes: bytes.subarray(count), done })
    return undefined
  }

  shutdown(done: Request["done"]): number {
    if (this.isShut) return errnoOf("ENOTCONN")
    this.isShut = true
    this.add({ bytes: undefined, done })
    return 0
  }

  /** Fails what is still queued. Call it once the driver is closed. */
  cancel(): void {
    for (const { done } of this.requests.splice(0)) done(errnoOf("ECANCELED"))
  }

  private add(request: Request): void {
    if (this.requests.push(request) === 1) this.start(request)
  }

  private start({ bytes, done }: Request): void {
    const finish = (result: unknown): void => {
      this.requests.shift()
      if (this.requests.length > 0) this.start(this.requests[0]!)
      done(statusOf(result))
    }
    if (bytes === undefined) this.driver.shutdown(finish)
    else this.driver.write(bytes, finish)
  }
}
