import type { Passed } from "../../driver/transfer.ts"
import type { UnixDatagramDriver } from "../../driver/udp.ts"
import type { UnixAddress, UnixSocket } from "../../Udp.ts"
import type { Origin } from "../handle.ts"
import { type OwnedFile, releaseFile } from "../pipe/file.ts"
import { unixAddressing } from "./destination.ts"
import type { Settings } from "./options.ts"
import { DatagramBase } from "./socket.ts"

export class UnixDatagramSocket
  extends DatagramBase<UnixAddress, UnixAddress, UnixDatagramDriver>
  implements UnixSocket
{
  private readonly file: OwnedFile | undefined

  constructor(origin: Origin, driver: UnixDatagramDriver, settings: Settings, file?: OwnedFile) {
    super(origin, driver, settings, unixAddressing)
    this.file = file
  }

  get passed(): Passed {
    return { kind: "unixDatagram", driver: this.driver }
  }

  protected override release(done: () => void): void {
    releaseFile(this.file)
    super.release(done)
  }
}
