/**
 * The `Date` header. Node takes it from the real clock, and caches it for all servers until a timer fires. So that timer
 * is never a simulated process's, and the header gets the host's time.
 */
import { type Internal, wrapMethod } from "../net/bindings.ts"
import { builtin } from "../builtin.ts"
import { current, outside } from "../context.ts"
import { wrap } from "../wrap.ts"
import { watchEmitters } from "./emitters.ts"

/** Whether headers have a date. They are an object, a list of pairs, or names and values in turn. */
const hasDate = (headers: Internal): boolean => {
  const names: Array<unknown> = !Array.isArray(headers)
    ? Object.keys(headers ?? {})
    : Array.isArray(headers[0])
      ? headers.map(([name]) => name)
      : headers.filter((_, i) => i % 2 === 0)
  return names.some((name) => String(name).toLowerCase() === "date")
}

const now = (): string => new Date(current()!.host.wallClock).toUTCString()

const wrapHttp2 = (prototype: object): void => {
  wrap(prototype, "respond", (_, [given = {}, options], respond, self) => {
    if (typeof given !== "object" || !(options?.sendDate ?? true) || hasDate(given))
      return respond.call(self, given, options)
    return respond.call(self, Array.isArray(given) ? [...given, "date", now()] : { ...given, date: now() }, options)
  })
  // C++ would read the file from the real disk.
  for (const method of ["respondWithFile", "respondWithFD"])
    wrap(prototype, method, (node) => {
      throw node.refuse(`HTTP/2's ${method}`, "Call respond, and pipe the file into the stream.")
    })
}

export const wrapDate = (): void => {
  wrapMethod(builtin<Internal>("http").OutgoingMessage.prototype, "_storeHeader", (self, args, store) => {
    if (!self.sendDate || current() === undefined || hasDate(args[1])) return store.apply(self, args)
    outside(() => store.apply(self, args))
    self._header = self._header.replace(/\r\nDate: [^\r]*/, `\r\nDate: ${now()}`)
    return undefined
  })

  let isWrapped = false
  watchEmitters((emitter) => {
    if (isWrapped || emitter.constructor?.name !== "ServerHttp2Stream") return
    isWrapped = true
    wrapHttp2(emitter.constructor.prototype)
  })
}
