/** Unix stream sockets that have names: entries of the host's disk, or abstract ones. */
import { Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { Address } from "@effect-uv/core/driver/pipe"
import { Description } from "../descriptors.ts"
import { diskOf } from "../disk/host-disk.ts"
import { type Host, perHost } from "../host.ts"
import type { Process } from "../process.ts"
import { makeSocketPair, type PipeEnd } from "./end.ts"

const abstractNames: (host: Host) => Map<string, unknown> = perHost(() => new Map<string, unknown>())

/** Binds a name to `socket`, which may be of any type, and gives the way to free it. The file outlives that. */
export const claimName = (process: Process, path: string, socket: unknown): Result<() => void> => {
  if (!path.startsWith("\0")) {
    const file = diskOf(process.host).bindSocket(process, path, socket)
    return isFailure(file) ? file : () => void (file.binding = undefined)
  }
  const names = abstractNames(process.host)
  if (names.has(path)) return new Failure("EADDRINUSE")
  names.set(path, socket)
  return () => void names.delete(path)
}

/** What is bound to a name, or the failure of a `connect` to it. */
export const findName = (process: Process, path: string): unknown => {
  if (path.startsWith("\0")) return abstractNames(process.host).get(path) ?? new Failure("ECONNREFUSED")
  const file = diskOf(process.host).findSocket(process, path)
  return isFailure(file) ? file : file.binding
}

/** A socket with a name. It refuses connections until it listens. */
export class NamedSocket extends Description {
  readonly address: Address
  readonly canWrite = false
  /** Set once it listens. */
  backlog: number | undefined = undefined
  private readonly queue: Array<PipeEnd> = []
  private unbind: () => void = () => {}

  private constructor(path: string) {
    super()
    this.address = { path }
  }

  /** Nothing holds it yet. */
  static make(process: Process, path: string): Result<NamedSocket> {
    const socket = new NamedSocket(path)
    const unbind = claimName(process, path, socket)
    if (isFailure(unbind)) return unbind
    socket.unbind = unbind
    return socket
  }

  get canRead(): boolean {
    return this.queue.length > 0
  }

  /** Queues a connection, and gives the client's end of it. Linux lets one more wait than the backlog says. */
  admit(host: Host, from: string): Result<PipeEnd> {
    if (this.backlog === undefined) return new Failure("ECONNREFUSED")
    if (this.queue.length > this.backlog) return new Failure("EAGAIN")
    const { path } = this.address
    const [client, server] = makeSocketPair(host, [from.replaceAll("\0", "@"), path.replaceAll("\0", "@")])
    client.localPath = server.remotePath = from
    server.localPath = client.remotePath = path
    this.queue.push(server)
    this.notify()
    return client
  }

  /** The next connection, which nothing holds yet. */
  accept(): PipeEnd | undefined {
    return this.queue.shift()
  }

  protected destroy(): void {
    this.unbind()
    for (const end of this.queue.splice(0)) end.refuse()
  }
}

/** As `connect(2)`, from a socket with a name or from one with none. Nothing holds the result yet. */
export const connect = (process: Process, path: string, from?: NamedSocket): Result<PipeEnd> => {
  const target = findName(process, path)
  if (isFailure(target)) return target
  // Each type of socket has abstract names of its own.
  if (!(target instanceof NamedSocket)) return new Failure(path.startsWith("\0") ? "ECONNREFUSED" : "EPROTOTYPE")
  const end = target.admit(process.host, from?.address.path ?? "")
  if (from !== undefined && !isFailure(end)) {
    from.retain()
    end.onGone = () => from.release()
  }
  return end
}
