/** Keeps the sockets and TLS sessions of every `http.Agent` and `https.Agent` apart by process. */
import { builtin } from "../builtin.ts"
import { type Internal, wrapMethod } from "../net/bindings.ts"
import { watchEmitters } from "./emitters.ts"
import { type Fields, isolate, noteMaker } from "./isolate.ts"

const FIELDS: Fields = [
  ["requests", () => Object.create(null)],
  ["sockets", () => Object.create(null)],
  ["freeSockets", () => Object.create(null)],
  ["totalSocketCount", () => 0],
  ["_sessionCache", () => ({ map: {}, list: [] })]
]

const fieldsOf = (agent: Internal): Fields => FIELDS.filter(([key]) => key in agent)

export const wrapAgents = (): void => {
  const http = builtin<Internal>("http")
  watchEmitters((emitter) => emitter instanceof http.Agent && noteMaker(emitter))
  for (const method of ["addRequest", "createSocket", "destroy"])
    wrapMethod(http.Agent.prototype, method, (self, args, original) => {
      isolate(self, fieldsOf)
      return original.apply(self, args)
    })
}
