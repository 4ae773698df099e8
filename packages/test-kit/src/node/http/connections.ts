/**
 * An HTTP server's list of connections, which is in C++. It times `headersTimeout` and `requestTimeout` by the real
 * clock, and orders idle connections by their place in memory.
 */
import { builtin } from "../builtin.ts"
import { type Internal, symbolOf, wrapMethod } from "../net/bindings.ts"
import { current } from "../context.ts"
import { asEvent } from "../net/events.ts"
import { StreamHandle } from "../net/stream-handle.ts"
import { rootOf } from "../net/wrap.ts"

const handleOf = (parser: Internal): StreamHandle | undefined => {
  const handle = rootOf(parser.socket?._handle)
  return handle instanceof StreamHandle ? handle : undefined
}

export const wrapConnections = (): void => {
  const { HTTPParser } = builtin<Internal>("_http_common")
  // Only a server that listens has a list.
  const sample = builtin<Internal>("http").createServer()
  sample.emit("listening")
  const lists = Object.getPrototypeOf(sample[symbolOf(sample, "http.server.connections")!])
  sample.close()
  /** When each parser's request began, in the world's microseconds. `Infinity` once it has expired. */
  const starts = new WeakMap<object, number>()

  wrapMethod(HTTPParser.prototype, "consume", (parser, args, consume) => {
    const handle = rootOf(args[0])
    if (handle instanceof StreamHandle) {
      const { world } = handle.node
      starts.set(parser, world.now)
      let isFirst = true
      parser[HTTPParser.kOnMessageBegin] = () => {
        starts.set(parser, world.now)
        // Node frees the parser before it emits `upgrade` or `connect`. Up to Node 22 the async context goes with it, and
        // the listeners would run outside the simulation. This callback, which emits them, is set after `consume`.
        if (isFirst) parser[HTTPParser.kOnExecute] = asEvent(handle.node, parser[HTTPParser.kOnExecute])
        isFirst = false
      }
    }
    return consume.apply(parser, args)
  })

  for (const method of ["all", "idle", "active"])
    wrapMethod(lists, method, (list, args, original) => {
      const parsers: Array<Internal> = original.apply(list, args)
      const node = current()
      if (node === undefined) return parsers
      const own = parsers.filter((parser) => handleOf(parser)?.node === node)
      // A program can also hand its server any duplex stream.
      const others = parsers.filter((parser) => parser.socket && !parser.socket._handle)
      return [...own.sort((a, b) => handleOf(a)!.fd - handleOf(b)!.fd), ...others]
    })

  wrapMethod(lists, "expired", (list, args, original) => {
    const node = current()
    if (node === undefined) return original.apply(list, args)
    const [headersTimeout, requestTimeout] = args
    return list.active().filter((parser: Internal) => {
      const millis = (node.world.now - (starts.get(parser) ?? Infinity)) / 1000
      const isPast = (timeout: number): boolean => timeout > 0 && millis > timeout
      if (!isPast(requestTimeout) && !(isPast(headersTimeout) && parser.incoming?.complete !== false)) return false
      starts.set(parser, Infinity)
      return true
    })
  })
}
