/**
 * The only file that touches a socket's private `_handle`. Each use has a fallback through the public API, for a
 * runtime or a version where the handle is not as expected.
 */
import * as net from "node:net"

interface WithHandle {
  _handle?: { readonly fd?: unknown; readonly useUserBuffer?: unknown } | null
}

/** The descriptor, or -1 once it is closed and on systems that have none. Never keep it: the number is used again. */
export const fdOf = (socket: object): number => {
  const fd = (socket as WithHandle)._handle?.fd
  return typeof fd === "number" && fd >= 0 ? fd : -1
}

/**
 * Moves an accepted socket that has read nothing into a new one made with `options`, because `net.Server` offers no
 * way to set `onread`. Where that cannot be done it returns the socket itself, which then emits `data`.
 */
export const remake = (socket: net.Socket, options: net.SocketConstructorOpts): net.Socket => {
  const handle = (socket as WithHandle)._handle
  if (typeof handle?.useUserBuffer !== "function" || socket.readableLength > 0) return socket
  ;(socket as WithHandle)._handle = null
  socket.destroy()
  return new net.Socket({ ...options, handle, pauseOnCreate: true } as net.SocketConstructorOpts)
}
