/** Gives a simulated process's sockets and servers a simulated handle, at each place where Node would make a real one. */
import { errorHere } from "../site.ts"
import { binding, type Internal, symbolOf, toAddress, wrapMethod } from "./bindings.ts"
import { builtin } from "../builtin.ts"
import { current } from "../context.ts"
import type { NodeProcess } from "../process.ts"
import { PipeServerHandle, ServerHandle, TcpServerHandle } from "./server-handle.ts"
import { loadStreamBindings, PipeHandle, StreamHandle, TcpHandle } from "./stream-handle.ts"

/** The handle below any TLS. */
export const rootOf = (handle: Internal): Internal => (handle?._parent ? rootOf(handle._parent) : handle)

const makeHandle = (node: NodeProcess, isPipe: boolean): StreamHandle =>
  isPipe ? new PipeHandle(node) : new TcpHandle(node)

export const wrapNet = (): void => {
  loadStreamBindings()
  const net = builtin<Internal>("net")
  const { TCP } = binding("tcp_wrap")
  const { Pipe } = binding("pipe_wrap")
  const socket = net.Socket.prototype
  const reinitialize = symbolOf(socket, "kReinitializeHandle")!
  const isUnopened = (handle: Internal): boolean => (handle instanceof TCP || handle instanceof Pipe) && handle.fd < 0

  /** Node makes a handle for each address that it tries. */
  const substitute = (handle: Internal): Internal => {
    const node = current()
    if (node === undefined || !isUnopened(handle)) return handle
    handle.close()
    return makeHandle(node, handle instanceof Pipe)
  }

  wrapMethod(socket, "connect", (self, args, connect) => {
    const node = current()
    if (node === undefined || self._parent?.connecting) return connect.apply(self, args)
    if (self.destroyed) self._handle = self._peername = self._sockname = null
    const root = rootOf(self._handle)
    if (!root || isUnopened(root)) {
      const [options] = Array.isArray(args[0]) ? args[0] : net._normalizeArgs(args)
      self[reinitialize](makeHandle(node, Boolean(options?.path)))
    }
    return connect.apply(self, args)
  })

  wrapMethod(socket, reinitialize, (self, [handle], original) => original.call(self, substitute(handle)))

  wrapMethod(builtin<Internal>("tls").TLSSocket.prototype, "_wrapHandle", (self, [wrap, given, ...rest], original) => {
    const node = current()
    const isNew = node !== undefined && !given && !wrap
    const handle = isNew ? makeHandle(node, self._tlsOptions.pipe) : wrap ? given : substitute(given)
    if (handle !== given) handle[ownerSymbol] = self
    const tls = original.call(self, wrap, handle, ...rest)
    const root = rootOf(handle)
    if (root instanceof StreamHandle) root.takeOver(tls)
    return tls
  })
  const ownerSymbol = symbolOf(new net.Socket({ handle: {}, manualStart: true })._handle, "owner_symbol")!

  wrapMethod(socket, "resetAndDestroy", (self, args, original) => {
    if (!(self._handle instanceof TcpHandle)) return original.apply(self, args)
    return self.connecting ? self.once("connect", () => self._reset()) : self._reset()
  })

  wrapMethod(socket, "_writeGeneric", (self, args, write) => {
    const node = current()
    const root = node && rootOf(self._handle)
    // Standard output may be a socket too.
    if (root instanceof TCP && root.fd > 2) throw node!.refuse("A TCP socket that was opened outside the run")
    // A loader such as tsx tells its parent of each module through a pipe.
    if (root instanceof Pipe && root.fd > 2 && !String(errorHere().stack).includes("node:internal/modules/cjs"))
      node!.report("A unix socket or pipe that was opened outside the run")
    return write.apply(self, args)
  })

  wrapMethod(net.Server.prototype, "listen", (self, args, listen) => {
    // The server object has outlived its process, and a new one takes it over.
    if (self._handle instanceof ServerHandle && self._handle.node.isStopped) {
      self._handle = null
      self._connections = 0
    }
    return listen.apply(self, args)
  })

  wrapMethod(net.Server.prototype, "_listen2", (self, args, listen) => {
    const node = current()
    if (node === undefined || self._handle) return listen.apply(self, args)
    const [given, port, type, backlog, fd, flags] = args
    if (typeof fd === "number") throw node.refuse("Listening on a descriptor")
    const [host, family] = given ? [given, type] : ["::", 6]
    self._handle =
      type === -1
        ? new PipeServerHandle(node, host)
        : new TcpServerHandle(node, toAddress(host, port, family), flags ?? 0)
    return listen.call(self, host, port, family, backlog, fd, flags)
  })

  // Whatever still comes to a real handle has gone round the methods above.
  for (const [name, { prototype }] of Object.entries({ TCP, Pipe }))
    for (const method of ["bind", "bind6", "connect", "connect6", "listen", "open"])
      wrapMethod(prototype, method, (self, args, original) => {
        const node = current()
        const isStdio = method === "open" && args[0] <= 2
        if (node !== undefined && !isStdio) throw node.refuse(`${method} on a real ${name} handle`)
        return original.apply(self, args)
      })
}
