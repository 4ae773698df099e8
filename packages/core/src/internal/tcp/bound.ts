import * as Effect from "#effect/Effect"
import type * as Scope from "#effect/Scope"
import { type Address, format } from "../../Address.ts"
import { Failure } from "../../driver/failure.ts"
import type { TcpBoundDriver, TcpDriver } from "../../driver/tcp.ts"
import type * as Tcp from "../../Tcp.ts"
import type { Target } from "../../UvError.ts"
import { acquireOn, type Opening } from "../acquire.ts"
import * as Args from "../arguments.ts"
import type { ErrorOf } from "../call.ts"
import { DescriptorBase, type Origin } from "../handle.ts"
import * as calls from "./calls.ts"
import { bindRequest, connect, listenSettings } from "./open.ts"
import { TcpServer } from "./server.ts"

class TcpBound extends DescriptorBase implements Tcp.Bound {
  readonly address: Address
  protected readonly driver: TcpBoundDriver
  private readonly service: Tcp.Service

  constructor(origin: Origin, driver: TcpBoundDriver, service: Tcp.Service) {
    super("tcp", origin)
    this.driver = driver
    this.address = driver.address
    this.service = service
  }

  get label(): string {
    return `bound to ${format(this.address)}`
  }

  override get target(): Target {
    return this.address
  }

  listen(options: Tcp.ServerOptions = {}): Effect.Effect<Tcp.Server, ErrorOf<typeof calls.listenBound>, Scope.Scope> {
    const open = ({ origin }: Opening) =>
      Effect.gen({ self: this }, function* () {
        const { request, settings, socketTuning } = yield* calls.listenBound.check(() => listenSettings(options))
        const driver = yield* this.attempt(calls.listenBound, () => this.giveWay(this.driver.listen(request)))
        yield* this.close
        return new TcpServer(origin, driver, settings, socketTuning)
      })
    return acquireOn("Tcp.listen", () => this.origin.loop, open)
  }

  connect(options: Tcp.PeerOptions): Effect.Effect<Tcp.Socket, ErrorOf<typeof calls.connectBound>, Scope.Scope> {
    const dial: TcpDriver["connect"] = ({ address }, done) => {
      if (!this.closing) return this.giveWay(this.driver.connect(address, done))
      done(new Failure("ECANCELED", "the bound socket was closed"))
      return () => {}
    }
    const open = (opening: Opening) =>
      Effect.gen({ self: this }, function* () {
        yield* this.attempt(calls.connectBound, () => Args.record("options", options))
        const peer = { ...options, family: this.address.family, localAddress: undefined, localPort: undefined }
        return yield* connect(this.service, opening, peer, dial)
      }).pipe(Effect.ensuring(Effect.suspend(() => (this.closing ? this.close : Effect.void))))
    return acquireOn("Tcp.connect", () => this.origin.loop, open)
  }

  protected get active(): boolean {
    return false
  }

  /** Closes at once if the socket has a successor, so that no other fiber can make a second one. */
  private giveWay<A>(successor: A): A {
    if (!(successor instanceof Failure)) this.unsafeClose()
    return successor
  }
}

export const bind = (
  service: Tcp.Service,
  opening: Opening,
  options: Tcp.BindOptions
): Effect.Effect<TcpBound, Tcp.BindError> =>
  Effect.gen(function* () {
    const request = yield* bindRequest(calls.bind, service, opening, options)
    return new TcpBound(opening.origin, yield* calls.bind.from(service.driver.bind(request), request.address), service)
  })
