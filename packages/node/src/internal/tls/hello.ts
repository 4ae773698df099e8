/**
 * Reads the server name (RFC 6066) from a ClientHello, before OpenSSL sees it. OpenSSL resumes a session before it asks
 * for a name's credentials, and on a resumed TLS 1.2 session it does not tell the name at all.
 */

const HANDSHAKE_RECORD = 22
const CLIENT_HELLO = 1
const SERVER_NAME = 0
const RECORD_HEADER = 5
const MESSAGE_HEADER = 4
const MAX_RECORD = 16_384
/** OpenSSL refuses a longer ClientHello. */
const MAX_HELLO = 131_396

/** Throws a `RangeError` if a length points past the end. */
const nameIn = (hello: Buffer): string | undefined => {
  let at = MESSAGE_HEADER + 2 + 32 // The version and the random bytes.
  at += 1 + hello.readUInt8(at) // The session id.
  at += 2 + hello.readUInt16BE(at) // The cipher suites.
  at += 1 + hello.readUInt8(at) // The compression methods.
  for (at += 2; at < hello.length; at += 4 + hello.readUInt16BE(at + 2)) {
    if (hello.readUInt16BE(at) !== SERVER_NAME) continue
    // After the extension's header: the list's length, the name's type, and the name's length.
    return hello.toString("latin1", at + 9, at + 9 + hello.readUInt16BE(at + 7)) || undefined
  }
  return undefined
}

/** Collects a ClientHello, which may be split over any number of records and reads. It leaves all judging to OpenSSL. */
export class HelloReader {
  /** All that was given to `push`. */
  readonly chunks: Array<Buffer> = []
  serverName: string | undefined = undefined
  private readonly header = Buffer.alloc(RECORD_HEADER)
  private headerSize = 0
  private leftInRecord = 0
  /** The message's header, and once its length is known the whole message. */
  private message = Buffer.alloc(MESSAGE_HEADER)
  private messageSize = 0

  /** Whether the reading is over: the ClientHello is whole, or the bytes are none. */
  push(chunk: Buffer): boolean {
    this.chunks.push(chunk)
    for (let at = 0; at < chunk.length;) {
      if (this.leftInRecord === 0) {
        this.header[this.headerSize++] = chunk[at++]!
        if (this.header[0] !== HANDSHAKE_RECORD) return true
        if (this.headerSize < RECORD_HEADER) continue
        this.headerSize = 0
        this.leftInRecord = this.header.readUInt16BE(3)
        if (this.leftInRecord === 0 || this.leftInRecord > MAX_RECORD) return true
        continue
      }
      const count = chunk.copy(this.message, this.messageSize, at, Math.min(chunk.length, at + this.leftInRecord))
      at += count
      this.leftInRecord -= count
      this.messageSize += count
      if (this.messageSize === this.message.length && this.onFilled()) return true
    }
    return false
  }

  private onFilled(): boolean {
    if (this.messageSize === MESSAGE_HEADER) {
      const length = this.message.readUIntBE(1, 3)
      if (this.message[0] !== CLIENT_HELLO || length === 0 || length > MAX_HELLO) return true
      this.message = Buffer.concat([this.message], MESSAGE_HEADER + length)
      return false
    }
    try {
      this.serverName = nameIn(this.message)
    } catch {
      // OpenSSL answers a malformed message with the right alert.
    }
    return true
  }
}
