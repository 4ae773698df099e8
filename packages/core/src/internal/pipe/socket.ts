import * as Effect from "#effect/Effect"
import type * as Scope from "#effect/Scope"
import type { Data } from "../../ByteStream.ts"
import { Failure } from "../../driver/failure.ts"
import type { PipeConnectionDriver } from "../../driver/pipe.ts"
import type { Passed } from "../../driver/transfer.ts"
import type * as Pipe from "../../Pipe.ts"
import type * as Transfer from "../../Transfer.ts"
import type { Target, UvError } from "../../UvError.ts"
import { acquireOn, unbroken } from "../acquire.ts"
import * as Args from "../arguments.ts"
import type { Origin } from "../handle.ts"
import { captureSite, type Site } from "../site.ts"
import { SocketBase } from "../socket.ts"
import * as calls from "./calls.ts"
import { type OwnedFile, releaseFile } from "./file.ts"
import { type PipeSettings, showPath } from "./options.ts"
import { Passing } from "./passing.ts"

const KINDS: ReadonlyArray<Transfer.Kind> = [
  "tcp",
  "tcpServer",
  "pipe",
  "pipeServer",
  "pipeMessages",
  "udp",
  "unixDatagram"
]
const NO_IPC = new Failure("EINVAL", "the socket was not opened with ipc: true")

export class PipeSocket extends SocketBase<PipeConnectionDriver> implements Pipe.Socket {
  readonly localAddress: Pipe.Address
  readonly remoteAddress: Pipe.Address
  private readonly file: OwnedFile | undefined
  private readonly passing: Passing | undefined

  constructor(origin: Origin, driver: PipeConnectionDriver, settings: PipeSettings, file?: OwnedFile) {
    super("pipe", origin, driver, settings.stream)
    this.localAddress = driver.localAddress
    this.remoteAddress = driver.remoteAddress
    this.file = file
    this.passing = driver.channel && new Passing(this, driver.channel, settings)
  }

  get label(): string {
    const { readable, writable } = this.driver
    if (!readable || !writable) return readable ? "reading end" : "writing end"
    return `${showPath(this.localAddress.path)} -> ${showPath(this.remoteAddress.path)}`
  }

  override get target(): Target | undefined {
    return [this.remoteAddress, this.localAddress].find((address) => address?.path)
  }

  get passed(): Passed {
    return { kind: "pipe", driver: this.driver }
  }

  beforeLend(): Failure | undefined {
    return this.passing?.isAwaited ? new Failure("EBUSY", "a fiber is receiving from the handle to send") : undefined
  }

  setBlocking(on: boolean): Effect.Effect<void, Pipe.BlockingError> {
    return this.attempt(calls.setBlocking, () => this.driver.setBlocking(Args.boolean("on", on)))
  }

  sendHandle(handle: Transfer.Handle, data: Data): Effect.Effect<void, Pipe.SendHandleError> {
    return Effect.flatten(this.attempt(calls.sendHandle, () => this.passing?.send(handle, data) ?? NO_IPC))
  }

  trySendHandle(handle: Transfer.Handle, data: Data): Effect.Effect<number, Pipe.SendHandleError | UvError<"EAGAIN">> {
    return this.attempt(calls.trySendHandle, () => this.passing?.trySend(handle, data) ?? NO_IPC)
  }

  get receiveHandle(): Effect.Effect<Transfer.Handle, Pipe.ReceiveHandleError, Scope.Scope> {
    return this.receive(captureSite(), () => undefined, {})
  }

  receiveHandleOf<K extends Transfer.Kind>(
    kind: K,
    options: Transfer.Options = {}
  ): Effect.Effect<Transfer.Handles[K], Pipe.ReceiveHandleError, Scope.Scope> {
    const received = this.receive(captureSite(), () => Args.oneOf("kind", kind, KINDS), options)
    return received as Effect.Effect<never, Pipe.ReceiveHandleError, Scope.Scope>
  }

  get pendingCount(): Effect.Effect<number> {
    return Effect.sync(() => this.passing?.parcels.length ?? 0)
  }

  get pendingKind(): Effect.Effect<Transfer.Kind | "unknown" | undefined> {
    return Effect.sync(() => this.passing?.parcels[0]?.kind)
  }

  override onEnd(): void {
    super.onEnd()
    this.passing?.onReadEnd()
  }

  override onError(failure: Failure): void {
    super.onError(failure)
    this.passing?.onReadEnd()
  }

  protected override release(done: () => void): void {
    releaseFile(this.file)
    this.passing?.release()
    super.release(done)
  }

  private receive(
    site: Site,
    kind: () => Transfer.Kind | undefined,
    options: Transfer.Options
  ): Effect.Effect<Transfer.Handle, Pipe.ReceiveHandleError, Scope.Scope> {
    const loop = () => this.origin.loop
    return unbroken(
      acquireOn(
        "Pipe.receiveHandle",
        loop,
        ({ origin, restore }) =>
          this.attempt(calls.receiveHandle, () => this.passing?.receive(origin, kind(), options) ?? NO_IPC).pipe(
            Effect.flatMap(restore),
            Effect.flatMap((handle) => calls.receiveHandle.from(handle, this.target))
          ),
        site
      )
    )
  }
}
