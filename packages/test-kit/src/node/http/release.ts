/**
 * Frees the HTTP parsers and HTTP/2 streams that a process has when it stops. C++ holds them until they are closed, and
 * through them the whole world, so an exploration would otherwise keep every run in memory.
 */
import { builtin } from "../builtin.ts"
import { current } from "../context.ts"
import { type Internal, symbolOf, wrapMethod } from "../net/bindings.ts"
import { type NodeProcess, perProcess } from "../process.ts"
import { watchEmitters } from "./emitters.ts"

const { setImmediate } = globalThis

/** Past this many, the streams that have closed are forgotten. */
const SWEEP_AT = 1024

/** Who initialised each parser last. Node reuses them. */
const users = new WeakMap<object, NodeProcess | undefined>()

const freeParser = (parser: Internal): void => {
  if (parser._consumed) parser.unconsume()
  parser.socket.parser = null
  parser.remove()
  parser.close()
}

/** One with a write under way stays: freeing it would run the dead process's callback. */
const freeStream = (stream: Internal): void => {
  if (stream.writableLength === 0) stream[symbolOf(stream, "kHandle")!]?.destroy()
}

const heldBy = perProcess((node) => {
  const held = { parsers: new Set<Internal>(), streams: [] as Array<Internal>, sweepAt: SWEEP_AT }
  // Later, since the process may have stopped inside one of their callbacks.
  node.onStop(() =>
    setImmediate(() => {
      for (const parser of held.parsers) if (users.get(parser) === node && parser.socket) freeParser(parser)
      held.streams.forEach(freeStream)
    })
  )
  return held
})

export const wrapRelease = (): void => {
  wrapMethod(builtin<Internal>("_http_common").HTTPParser.prototype, "initialize", (parser, args, initialize) => {
    const node = current()
    users.set(parser, node)
    if (node !== undefined) heldBy(node).parsers.add(parser)
    return initialize.apply(parser, args)
  })
  watchEmitters((emitter) => {
    const node = current()
    if (node === undefined || !/^(Client|Server)Http2Stream$/.test(emitter.constructor?.name)) return
    const held = heldBy(node)
    if (held.streams.push(emitter) < held.sweepAt) return
    held.streams = held.streams.filter((stream) => stream === emitter || !stream.destroyed)
    held.sweepAt = SWEEP_AT + 2 * held.streams.length
  })
}
