/** Three processes on this machine. */
import * as Fs from "@effect-uv/core/Fs"
import * as Process from "@effect-uv/core/Process"
import * as Tcp from "@effect-uv/core/Tcp"
import * as Effect from "#effect/Effect"
import * as Layer from "#effect/Layer"
import * as Stream from "#effect/Stream"
import { tmpdir } from "node:os"
import { fileURLToPath } from "node:url"
import { client, config, RUNNERS } from "./member.ts"
import { storage } from "./storage.ts"
import { tell } from "./story.ts"

const RUNNER = fileURLToPath(new URL("runner.ts", import.meta.url))

/** A runner announces its address, so that has to be known before it listens. */
const freePorts = Effect.scoped(
  Effect.forEach(RUNNERS, () => Effect.map(Tcp.listen({ port: 0 }), ({ address }) => address.port))
)

const start = (name: string, port: number, database: string) =>
  Effect.gen(function* () {
    const args = ["--import=tsx", "--conditions=effect-uv-source", RUNNER, name, `${port}`]
    const child = yield* Process.spawn(process.execPath, args, {
      env: { DATABASE: database },
      extendEnv: true,
      stdio: ["ignore", "pipe", "inherit"]
    })
    for (let line; !(line = yield* child.stdout.readLine).startsWith("runner ");) yield* Effect.logWarning(line)
    yield* Effect.forkScoped(Stream.runForEach(child.stdout.lines, (line) => Effect.logDebug(`${name}: ${line}`)))
    return [name, child] as const
  })

/** Without a database, it uses an SQLite file of its own. */
export const real = (given?: string) =>
  Effect.gen(function* () {
    const database = given ?? `${yield* Fs.mkdtempScoped(`${tmpdir()}/cluster-`)}/carts.db`
    // First, so that the tables are made once.
    const member = yield* Layer.build(client.pipe(Layer.provide(storage(database)), Layer.provide(config())))
    const ports = yield* freePorts
    const children = new Map(
      yield* Effect.forEach(RUNNERS, (name, i) => start(name, ports[i]!, database), { concurrency: "unbounded" })
    )
    const crash = (name: string) => Effect.andThen(children.get(name)!.kill("SIGKILL"), children.get(name)!.exit)
    return yield* Effect.provide(tell(crash), member)
  }).pipe(Effect.scoped)
