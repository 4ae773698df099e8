/** Libraries that call Node from inside an Effect, which `node: true` simulates. Run as a program, it prints digests. */
import * as Faults from "@effect-uv/test-kit/Faults"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as NodeHttpServer from "@effect/platform-node/NodeHttpServer"
import * as FetchHttpClient from "#effect/http/FetchHttpClient"
import * as PgClient from "@effect/sql-pg/PgClient"
import * as Effect from "#effect/Effect"
import * as Layer from "#effect/Layer"
import { createServer, type Server } from "node:http"
import { fileURLToPath } from "node:url"
import { makeClient, server } from "#http-example/notes"
import { onHost, servePostgres, startDatabase } from "./libraries.ts"
import { run } from "./support.ts"

export const notesOn = (http: () => Server, host: string, port: number) =>
  Layer.provide(server, NodeHttpServer.layer(http, { host, port }))

export const addNotes = (baseUrl: string) =>
  Effect.gen(function* () {
    const { notes } = yield* makeClient(baseUrl)
    yield* Effect.forEach(["one", "two"], (text) => notes.add({ payload: { text } }))
    return yield* notes.list({})
  }).pipe(Effect.provide(FetchHttpClient.layer))

/** The second transaction fails, and takes its row back. */
export const query = (host: string, port: number) =>
  Effect.gen(function* () {
    const sql = yield* PgClient.PgClient
    const insert = (text: string) => sql`insert into notes ${sql.insert({ text })}`
    yield* sql`create table notes (text text primary key)`
    yield* sql.withTransaction(Effect.all([insert("one"), insert("two")]))
    yield* Effect.flip(sql.withTransaction(Effect.all([insert("three"), insert("one")])))
    return yield* sql`select text from notes order by text`
  }).pipe(Effect.provide(PgClient.layer({ host, port, username: "postgres", maxConnections: 1 })))

const programs = {
  FetchHttpClient: Effect.gen(function* () {
    yield* Sim.host("web", Layer.launch(notesOn(createServer, "0.0.0.0", 80)))
    return yield* Effect.delay(addNotes("http://web"), 10)
  }),
  "@effect/sql-pg": Effect.flatMap(onHost("db", servePostgres), (port) => query("db", port))
}

export const runOf = (name: keyof typeof programs): ReturnType<typeof run> =>
  run<unknown, unknown>(programs[name], { seed: 7, faults: Faults.lan, node: true })

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const database = await startDatabase()
  const [sql, http] = [await runOf("@effect/sql-pg"), await runOf("FetchHttpClient")]
  console.log(JSON.stringify({ "@effect/sql-pg": sql.digest, FetchHttpClient: http.digest }))
  await database.close()
}
