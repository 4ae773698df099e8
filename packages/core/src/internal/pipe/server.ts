import type * as Effect from "#effect/Effect"
import type { PipeConnectionDriver, PipeListenerDriver } from "../../driver/pipe.ts"
import type { Passed } from "../../driver/transfer.ts"
import type * as Pipe from "../../Pipe.ts"
import type { Target } from "../../UvError.ts"
import type { Origin } from "../handle.ts"
import { ServerBase, type ServerSettings } from "../server.ts"
import * as calls from "./calls.ts"
import { chmod, type OwnedFile, releaseFile } from "./file.ts"
import { type PipeSettings, showPath } from "./options.ts"
import { PipeSocket } from "./socket.ts"

export class PipeServer extends ServerBase<PipeConnectionDriver, PipeSocket, Pipe.Address> implements Pipe.Server {
  private readonly socketSettings: PipeSettings
  private readonly file: OwnedFile | undefined

  constructor(
    origin: Origin,
    driver: PipeListenerDriver,
    settings: ServerSettings,
    socketSettings: PipeSettings,
    file?: OwnedFile
  ) {
    super("pipe", origin, driver, settings)
    this.socketSettings = socketSettings
    this.file = file
    driver.attach(this)
  }

  get label(): string {
    return `listening on ${showPath(this.address.path)}`
  }

  override get target(): Target {
    return this.address
  }

  get passed(): Passed {
    return { kind: "pipeServer", driver: this.driver }
  }

  chmod(mode: Pipe.Mode): Effect.Effect<void, Pipe.ChmodError> {
    return this.attempt(calls.chmod, () => chmod(this.file, mode))
  }

  get acceptSpan(): string {
    return "Pipe.accept"
  }

  protected wrap(connection: PipeConnectionDriver, origin: Origin): PipeSocket {
    return new PipeSocket(origin, connection, this.socketSettings)
  }

  /** A unix socket has no reset. */
  protected refuse(connection: PipeConnectionDriver): void {
    connection.close(() => {})
  }

  protected override release(done: () => void): void {
    releaseFile(this.file)
    super.release(done)
  }
}
