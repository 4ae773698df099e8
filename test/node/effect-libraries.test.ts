import * as Effect from "#effect/Effect"
import * as Layer from "#effect/Layer"
import { createServer } from "node:http"
import { afterAll, beforeAll, expect, it } from "vitest"
import { addNotes, notesOn, query, runOf } from "./effect-libraries.ts"
import { onLoopback, servePostgres, startDatabase } from "./libraries.ts"
import { inFreshProcess } from "./support.ts"

const expected = [{ text: "one" }, { text: "two" }]

let fresh
beforeAll(async () => {
  ;[fresh] = await Promise.all([inFreshProcess(new URL("effect-libraries.ts", import.meta.url)), startDatabase()])
}, 240_000)
afterAll(async () => (await startDatabase()).close())

it("FetchHttpClient calls platform-node's server on the machine", async () => {
  const http = createServer()
  const program = Effect.andThen(Layer.build(notesOn(() => http, "127.0.0.1", 0)), () =>
    addNotes(`http://127.0.0.1:${http.address().port}`)
  )
  expect(await Effect.runPromise(Effect.scoped(program))).toEqual(expected)
})

it("@effect/sql-pg queries PGlite on the machine", async () => {
  const call = (host, port) => Effect.runPromise(query(host, port))
  expect(await onLoopback({ serve: servePostgres, call, expected })).toEqual(expected)
})

it.each(["FetchHttpClient", "@effect/sql-pg"])("%s is simulated, with one digest each time", async (name) => {
  const [first, second] = [await runOf(name), await runOf(name)]
  expect([first.value, second.value]).toEqual([expected, expected])
  expect([second.digest, fresh[name]]).toEqual([first.digest, first.digest])
})
