import * as Effect from "#effect/Effect"
import type * as Scope from "#effect/Scope"
import { isFailure, type Result } from "../../driver/failure.ts"
import type { PipeBoundDriver } from "../../driver/pipe.ts"
import type * as Pipe from "../../Pipe.ts"
import type { Target } from "../../UvError.ts"
import { acquireOn, type Opening } from "../acquire.ts"
import type { ErrorOf } from "../call.ts"
import { DescriptorBase, type Origin } from "../handle.ts"
import { serverSettings } from "../server.ts"
import { adopter } from "../transfer/adopt.ts"
import * as calls from "./calls.ts"
import { chmod, type OwnedFile, releaseFile } from "./file.ts"
import { pipeSettings, showPath, socketPath } from "./options.ts"
import { PipeServer } from "./server.ts"
import { PipeSocket } from "./socket.ts"

export class PipeBound extends DescriptorBase implements Pipe.Bound {
  readonly address: Pipe.Address
  protected readonly driver: PipeBoundDriver
  private file: OwnedFile | undefined

  constructor(origin: Origin, driver: PipeBoundDriver, file: OwnedFile | undefined) {
    super("pipe", origin)
    this.driver = driver
    this.address = driver.address
    this.file = file
  }

  get label(): string {
    return `bound to ${showPath(this.address.path)}`
  }

  override get target(): Target {
    return this.address
  }

  chmod(mode: Pipe.Mode): Effect.Effect<void, Pipe.ChmodError> {
    return this.attempt(calls.chmod, () => chmod(this.file, mode))
  }

  listen(options: Pipe.ServerOptions = {}): Effect.Effect<Pipe.Server, ErrorOf<typeof calls.listenBound>, Scope.Scope> {
    const open = ({ origin }: Opening) =>
      this.attempt(calls.listenBound, () => {
        const socket = pipeSettings(options, adopter)
        const server = serverSettings(options)
        const driver = this.driver.listen(server.kernelBacklog, socket.ipc)
        return this.become(driver, (driver, file) => new PipeServer(origin, driver, server, socket, file))
      }).pipe(Effect.tap(this.close))
    return acquireOn("Pipe.listen", () => this.origin.loop, open)
  }

  connect(options: Pipe.ConnectOptions): Effect.Effect<Pipe.Socket, ErrorOf<typeof calls.connectBound>, Scope.Scope> {
    const open = ({ origin }: Opening) =>
      calls.connectBound
        .check(() => {
          const settings = pipeSettings(options, adopter)
          const path = socketPath(options.path)
          if (this.closing) return calls.connectBound.fail("EBADF", this.target)
          const driver = this.driver.connect({ path, ipc: settings.ipc })
          const socket = this.become(driver, (driver, file) => new PipeSocket(origin, driver, settings, file))
          return calls.connectBound.from(socket, { path })
        })
        .pipe(Effect.flatten, Effect.tap(this.close))
    return acquireOn("Pipe.connect", () => this.origin.loop, open)
  }

  protected get active(): boolean {
    return false
  }

  protected override release(done: () => void): void {
    releaseFile(this.file)
    super.release(done)
  }

  /** Hands the file to the socket's successor, and closes at once so that no other fiber can make a second one. */
  private become<D, H>(driver: Result<D>, make: (driver: D, file: OwnedFile | undefined) => H): Result<H> {
    if (isFailure(driver)) return driver
    const { file } = this
    this.file = undefined
    this.unsafeClose()
    return make(driver, file)
  }
}
