/**
 * A stream of bytes in both directions: a TCP connection, a pipe, a child's stdio or a terminal.
 *
 * No call here loses a byte when it is interrupted or fails: a read consumes only what it returns, and a write is
 * queued whole or not at all.
 *
 * @example
 * yield* socket.write("PING\r\n")
 * const answer = yield* socket.readLine
 *
 * @module
 */
import type * as Duration from "#effect/Duration"
import type * as Effect from "#effect/Effect"
import type * as Result from "#effect/Result"
import type * as Sink from "#effect/Sink"
import type * as Stream from "#effect/Stream"
import type { Descriptor } from "./Handle.ts"
import type { ErrorOf } from "./internal/call.ts"
import type * as calls from "./internal/stream/calls.ts"
import type { UvError } from "./UvError.ts"

/** What can be written: bytes, text as UTF-8, or several of these as one write. */
export type Data = Uint8Array | string | ReadonlyArray<Uint8Array | string>

/** What a read can fail with. `EOF` is the end of the stream, and `EALREADY` a second reader at the same time. */
export type ReadError = ErrorOf<typeof calls.read>
/** What a read to the end of the stream can fail with. */
export type StreamError = Exclude<ReadError, { readonly _tag: "EOF" }>
/** What `write`, `flush` and `end` can fail with. */
export type WriteError = ErrorOf<typeof calls.write>
/** What a call that only changes a setting can fail with. */
export type ControlError = UvError<"EBADF" | "EINVAL" | "UNKNOWN">

/** How bytes become lines. */
export interface LineOptions {
  /**
   * A label that `TextDecoder` knows, such as `"utf-16le"` or `"shift_jis"`. The default is UTF-8, or UTF-16 if the
   * stream begins with its byte-order mark.
   */
  readonly encoding?: string | undefined
  /** The longest line, without its ending. A longer one fails with `ENOBUFS`. Default 16 MiB. */
  readonly maxLineBytes?: number | undefined
  /** Fail with `EILSEQ` on bytes that are not text in the encoding, in place of giving U+FFFD. Default false. */
  readonly strictEncoding?: boolean | undefined
  /**
   * Take a last line with no newline for the end of the stream, and leave its bytes readable. A protocol wants this,
   * since a peer that dies in mid-line would otherwise seem to have sent a shorter one. Default false.
   */
  readonly requireNewline?: boolean | undefined
}

/** A message format, for `readFrame`. `Framing` has the common ones. */
export interface Parser<out A, out E = never> {
  /** The longest frame, with its header and ending. A longer one fails with `ENOBUFS`. */
  readonly maxBytes: number
  /**
   * The length of the frame at the front of `bytes`, which may be more than has arrived; 0 if that cannot be told yet;
   * or the error, which then consumes nothing. `bytes` is only lent and never empty. Its first `seen` bytes were in an
   * earlier call that gave 0, and `isLast` says that the stream ends after it.
   */
  measure(bytes: Uint8Array, seen: number, isLast: boolean): number | (E & object)
  /** The value of a whole frame, whose bytes it may keep. The frame is consumed even if this fails. */
  decode(frame: Uint8Array): Result.Result<A, E>
}

/** Options that every call which opens a stream takes. */
export interface Options extends LineOptions {
  /** Reading from the kernel stops while more unread bytes than this are held. Default 64 KiB. */
  readonly readHighWaterMark?: number | undefined
  /** `write` waits while more bytes than this are queued. Default 64 KiB. */
  readonly writeHighWaterMark?: number | undefined
  /** How long a scope that ends in success waits for queued bytes to be sent. Default 5 seconds. */
  readonly flushTimeout?: Duration.Input | undefined
}

/** An open byte stream. One fiber may read at a time; writers queue in order. */
export interface ByteStream extends Descriptor {
  /** The next bytes, at least one. They are the caller's to keep. Fails with `EOF` at the end. */
  readonly read: Effect.Effect<Uint8Array, ReadError>
  /** Exactly `count` bytes. If the stream ends sooner it fails with `EOF`, and the remainder stays readable. */
  readExactly(count: number): Effect.Effect<Uint8Array, ReadError>
  /**
   * The next line, without its LF or CRLF. A last line needs no ending, and a byte-order mark at the start of the
   * stream is dropped. After `ENOBUFS` or `EILSEQ` the line's bytes stay readable.
   */
  readonly readLine: Effect.Effect<string, ReadError>
  /** `readLine` with other options than the stream's own. */
  readLineWith(options: LineOptions): Effect.Effect<string, ReadError>
  /** The next frame of a format. If the stream ends within one it fails with `EPROTO`, and those bytes stay readable. */
  readFrame<A, E = never>(parser: Parser<A, E>): Effect.Effect<A, E | ReadError>
  /** Everything up to the end. Past `maxBytes` (default 256 MiB) it fails with `ENOBUFS`, and consumes nothing. */
  readAll(options?: { readonly maxBytes?: number | undefined }): Effect.Effect<Uint8Array, StreamError>
  /** `read`, repeated until the end. What the consumer does not pull stays readable. */
  readonly stream: Stream.Stream<Uint8Array, StreamError>
  /** `readLine`, repeated until the end. What the consumer does not pull stays readable. */
  readonly lines: Stream.Stream<string, StreamError>
  /** `lines` with other options than the stream's own. */
  linesWith(options: LineOptions): Stream.Stream<string, StreamError>
  /** Stops reading from the kernel, and holds up reads and `pipeTo`, until `resume`. */
  readonly pause: Effect.Effect<void, ControlError>
  readonly resume: Effect.Effect<void, ControlError>

  /**
   * Queues the data, first waiting while the queue is over its mark. The caller may then reuse its buffer. Small
   * writes made in one turn reach the kernel together, with no timer. Fails with `EPIPE` after `end`.
   */
  write(data: Data): Effect.Effect<void, WriteError>
  /** Hands the kernel what it takes now, and gives the count. It queues nothing: with no room it fails with `EAGAIN`. */
  tryWrite(data: Data): Effect.Effect<number, WriteError | UvError<"EAGAIN">>
  /** Waits until the kernel has everything queued so far, corked or not. Interrupting it cancels no write. */
  readonly flush: Effect.Effect<void, WriteError>
  /**
   * Flushes, then closes the sending direction; reading goes on. A second `end` fails with `ENOTCONN`. If it is
   * interrupted while it flushes, the stream still ends once the queue is sent.
   */
  readonly end: Effect.Effect<void, WriteError>
  /** Writes each element, and flushes after the last. It does not `end` the stream. */
  readonly sink: Sink.Sink<void, Data, never, WriteError>
  /** Holds writes back until as many `uncork` calls, a `flush`, or a queue over its mark. */
  readonly cork: Effect.Effect<void, ControlError>
  readonly uncork: Effect.Effect<void, ControlError>

  /**
   * Copies everything to `target` at the pace of the slower side, then ends `target` unless `end` is false. It counts
   * as this stream's reader. After an interruption, each byte is either still readable here or queued there.
   */
  pipeTo(
    target: ByteStream,
    options?: { readonly end?: boolean | undefined }
  ): Effect.Effect<void, StreamError | WriteError>

  /**
   * Waits until no byte has moved in either direction for `duration`. It only tells: the stream stays open.
   *
   * @example
   * Effect.race(chat(socket), socket.whenIdle("5 minutes"))
   */
  whenIdle(duration: Duration.Input): Effect.Effect<void, ControlError | UvError<"ECANCELED">>

  /** False once the stream is closed, or its end has arrived and every byte before it is consumed. */
  readonly isReadable: Effect.Effect<boolean>
  /** False once the stream is closed, ended or broken. */
  readonly isWritable: Effect.Effect<boolean>
  /** Bytes that writes have queued and the kernel has not yet taken. */
  readonly writeQueueSize: Effect.Effect<number>
  /** Bytes taken from the kernel so far, including those not yet consumed. */
  readonly bytesRead: Effect.Effect<number>
  /** Bytes that writes have accepted so far, including those still queued. */
  readonly bytesWritten: Effect.Effect<number>
}
