import { type Address, format } from "../../Address.ts"
import type { TcpConnectionDriver, TcpListenerDriver } from "../../driver/tcp.ts"
import type { Passed } from "../../driver/transfer.ts"
import type { Target } from "../../UvError.ts"
import type { Origin } from "../handle.ts"
import { ServerBase, type ServerSettings } from "../server.ts"
import { TcpSocket, type Tuning } from "./socket.ts"

export class TcpServer extends ServerBase<TcpConnectionDriver, TcpSocket, Address> {
  private readonly tuning: Tuning

  constructor(origin: Origin, driver: TcpListenerDriver, settings: ServerSettings, tuning: Tuning) {
    super("tcp", origin, driver, settings)
    this.tuning = tuning
    driver.attach(this)
  }

  get label(): string {
    return `listening on ${format(this.address)}`
  }

  override get target(): Target {
    return this.address
  }

  get passed(): Passed {
    return { kind: "tcpServer", driver: this.driver }
  }

  get acceptSpan(): string {
    return "Tcp.accept"
  }

  protected wrap(connection: TcpConnectionDriver, origin: Origin): TcpSocket {
    return new TcpSocket(origin, connection, this.settings.stream, this.tuning)
  }

  protected refuse(connection: TcpConnectionDriver): void {
    connection.reset(() => {})
  }
}
