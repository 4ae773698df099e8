import { Failure } from "@effect-uv/core/driver/failure"
import type * as tls from "node:tls"
import { DuplexDriver } from "../duplex/driver.ts"
import { wordsOf } from "./error.ts"
import type { Transport } from "./transport.ts"

const TRUNCATED = new Failure("EPROTO", "the connection ended without close_notify, so data may be missing")

/** A stream driver over a `TLSSocket` whose handshake is done. */
export class TlsDriver extends DuplexDriver<tls.TLSSocket> {
  private readonly transport: Transport
  private readonly requireCloseNotify: boolean

  constructor(socket: tls.TLSSocket, transport: Transport, requireCloseNotify: boolean) {
    super(socket, transport.label)
    this.transport = transport
    this.requireCloseNotify = requireCloseNotify
    transport.wire.on("error", (error) => this.fail(this.translate(error)))
    if (transport.wire.errored) this.fail(this.translate(transport.wire.errored))
  }

  override setRef(on: boolean): void {
    this.transport.setRef(on)
  }

  protected override release(done: () => void, isWhole: boolean): void {
    this.transport.close(this.duplex, isWhole, done)
  }

  protected override translate(error: Error): Failure {
    const isTls = /^ERR_(SSL|TLS|OSSL)/.test(String((error as { readonly code?: unknown }).code))
    return isTls ? new Failure("EPROTO", wordsOf(error)) : super.translate(this.transport.wire.errored ?? error)
  }

  protected override onEnd(): void {
    if (this.requireCloseNotify && this.transport.isTruncated) this.fail(TRUNCATED)
    else super.onEnd()
  }
}
