import { Fs, Loop, Process, Tcp } from "@effect-uv/core"
import { EFFECT_MAJOR } from "@effect-uv/core/major/version"
import { NodeDuplex, NodeUv } from "@effect-uv/node"
import * as PgClient from "@effect/sql-pg/PgClient"
import { expect, it } from "#test/vitest"
import * as Effect from "#effect/Effect"
import * as Stream from "#effect/Stream"
import * as Redacted from "effect/Redacted"
import { expectRecovery } from "./expect.ts"
import { real } from "./real.ts"

const NOBODY = 65_534

/** Debian's PostgreSQL in a folder of its own, on loopback. It refuses to run as root. */
const startPostgres = Effect.gen(function* () {
  const bin = `/usr/lib/postgresql/${(yield* Fs.readdir("/usr/lib/postgresql")).at(-1)}/bin`
  const cwd = yield* Fs.mkdtempScoped("/tmp/postgres-")
  const user = process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined
  if (user) yield* Fs.chown(cwd, user.uid, user.gid)
  const options = { ...user, cwd, env: { LC_ALL: "C" } }
  const made = yield* Process.run(`${bin}/initdb`, ["-D", "data", "-U", "carts", "-A", "trust", "--no-sync"], options)
  expect(made.code, new TextDecoder().decode(made.stderr)).toBe(0)
  const { port } = (yield* Effect.scoped(Tcp.listen({ port: 0 }))).address
  const args = ["-D", "data", "-F", "-h", "127.0.0.1", "-p", `${port}`, "-k", ""]
  const server = yield* Process.spawn(`${bin}/postgres`, args, { ...options, killSignal: "SIGINT" })
  while (!(yield* server.stderr.readLine).includes("ready to accept connections"));
  yield* Effect.forkScoped(Stream.runDrain(server.stderr.stream))
  return `postgres://carts@127.0.0.1:${port}/postgres`
})

it.live(
  "processes that share PostgreSQL recover from a crash, and pg talks through our sockets",
  () =>
    Effect.gen(function* () {
      const url = yield* startPostgres
      expectRecovery(yield* real(url))

      const dial = yield* NodeDuplex.makeDialer()
      // Effect 3's client is pg, which connects the stream itself.
      const target = EFFECT_MAJOR === 3 ? undefined : { host: "127.0.0.1", port: Number(new URL(url).port) }
      yield* Effect.gen(function* () {
        const sql = yield* PgClient.PgClient
        expect(yield* sql`SELECT count(*)::int AS n FROM cart_items`).toEqual([{ n: 18 }])
        expect((yield* Loop.handles).filter(({ type }) => type === "tcp")).not.toEqual([])
      }).pipe(Effect.provide(PgClient.layer({ url: Redacted.make(url), stream: () => dial(target) })))
    }).pipe(Effect.provide(NodeUv.layer)),
  180_000
)
