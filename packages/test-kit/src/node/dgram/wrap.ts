/** Gives a `dgram.Socket` a simulated handle when a simulated process first needs an address for it. */
import { binding, type Internal, symbolOf, wrapMethod } from "../net/bindings.ts"
import { builtin } from "../builtin.ts"
import { current } from "../context.ts"
import { UdpHandle } from "./handle.ts"

/** The methods that may bind a socket, or that use its address. */
const METHODS = [
  ...["bind", "bindSync", "connect", "connectSync", "send"],
  ...["addMembership", "dropMembership", "addSourceSpecificMembership", "dropSourceSpecificMembership"]
]

export const wrapDgram = (): void => {
  const { UDP } = binding("udp_wrap")
  for (const method of METHODS)
    wrapMethod(builtin<Internal>("dgram").Socket.prototype, method, (self, args, original) => {
      const node = current()
      const state: Internal = node && self[symbolOf(self, "state symbol")!]
      const real = state?.handle
      if (node !== undefined && real instanceof UDP) {
        if (real.fd >= 0) throw node.refuse(`${method} on a real UDP socket`)
        if (method === "bind" && (args[0]?.fd > 0 || args[0] instanceof UDP))
          throw node.refuse("Binding to a descriptor")
        const owner = symbolOf(real, "owner_symbol")!
        const handle = new UdpHandle(node, self.type === "udp6" ? 6 : 4)
        state.handle = Object.assign(handle, { lookup: real.lookup, [owner]: self })
        real.close()
      }
      if (node !== undefined && real instanceof UdpHandle && real.node.isStopped)
        node.world.trace.note(node.host, method, "on a socket that a library has kept from an earlier run or start")
      return original.apply(self, args)
    })
}
