import type { IncomingMessage } from "node:http"

/** Effect 3's whole read copies all that it has for each chunk. It gets this many as they come, and the rest as one. */
const SINGLE_CHUNKS = 64
/** Pieces that are joined into one, so that a body in tiny chunks costs little more than its bytes. */
const PIECES_PER_BLOCK = 1024

/** Counts a message's body as it arrives, and limits a read that keeps all of it. */
export class Body {
  /** Called when a whole read passes its limit, before the reader hears of it. */
  onTooLarge: (() => void) | undefined = undefined
  private readonly message: IncomingMessage
  private readonly deliver: (chunk: Buffer | null) => boolean
  private readonly isEmpty: boolean
  private received = 0
  private chunks = 0
  /** Set once a whole read has begun. */
  private limit: number | undefined = undefined
  /** Gives the error for a body that is too large, where the reader knows a class of its own for that. */
  private makeError: ((limit: number) => Error) | undefined = undefined
  private isDiscarded = false
  private blocks: Array<Buffer> = []
  private pieces: Array<Buffer> = []

  /** `isEmpty` is for a message that has no body whatever its length says. */
  constructor(message: IncomingMessage, isEmpty = false) {
    this.isEmpty = isEmpty
    this.message = message
    this.deliver = message.push.bind(message)
    message.push = (chunk: Buffer | null) => this.onChunk(chunk)
  }

  /** The next listener for `data` belongs to a whole read. It gets an `error` if the body is too large or is gone. */
  expectWholeRead(limit: () => number, makeError?: (limit: number) => Error): void {
    this.makeError = makeError
    const onListener = (event: string | symbol): void => {
      if (event !== "data") return
      this.message.off("newListener", onListener)
      this.beginWholeRead(limit())
    }
    this.message.on("newListener", onListener)
  }

  /** Drops what is still to come. */
  discard(): void {
    this.isDiscarded = true
    this.blocks = []
    this.pieces = []
  }

  private beginWholeRead(limit: number): void {
    const { message } = this
    // The reader would wait for an event that has passed.
    if (message.readableEnded) return this.fail(new Error("the body has been read before"))
    if (message.destroyed) return this.fail(message.errored ?? new Error("the body was given up"))
    this.limit = limit
    const declared = message.complete || this.isEmpty ? 0 : Number(message.headers["content-length"] ?? 0)
    if (Math.max(declared, this.received) > limit) this.refuse()
  }

  private onChunk(chunk: Buffer | null): boolean {
    if (this.isDiscarded) return true
    this.received += chunk?.length ?? 0
    if (this.limit === undefined) return this.deliver(chunk)
    if (chunk === null) {
      const rest = Buffer.concat([...this.blocks, ...this.pieces])
      this.discard()
      if (rest.length > 0) this.deliver(rest)
      return this.deliver(null)
    }
    if (this.received > this.limit) this.refuse()
    else if (this.chunks++ < SINGLE_CHUNKS) return this.deliver(chunk)
    else if (this.pieces.push(chunk) === PIECES_PER_BLOCK) this.blocks.push(Buffer.concat(this.pieces.splice(0)))
    return true
  }

  private refuse(): void {
    this.discard()
    this.onTooLarge?.()
    const message = `the body is larger than the limit of ${this.limit} bytes (maxBodyBytes)`
    this.fail(this.makeError ? Object.assign(this.makeError(this.limit!), { message }) : new RangeError(message))
  }

  private fail(error: Error): void {
    if (this.message.listenerCount("error") > 0) this.message.emit("error", error)
  }
}
