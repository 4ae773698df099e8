/** One node of the service. It uses core alone, so it runs on any layer. Its data is in memory. */
import * as Tcp from "@effect-uv/core/Tcp"
import * as Effect from "#effect/Effect"
import * as Result from "#effect/Result"
import type * as Scope from "#effect/Scope"
import * as Semaphore from "#effect/Semaphore"
import * as Client from "./client.ts"
import { MAX_LINE_BYTES, parse } from "./protocol.ts"
import { Store } from "./store.ts"

export interface Options extends Client.Endpoint {
  /** A node that has replicas, even none, is the primary. */
  readonly replicas?: ReadonlyArray<Client.Endpoint>
  /** The bug that the simulator is to find. */
  readonly isNaive?: boolean
}

type Answer = (line: string) => Effect.Effect<string, never, Tcp.Tcp>

/** Answers a write once every replica has it. */
const primary = (store: Store, endpoints: ReadonlyArray<Client.Endpoint>): Effect.Effect<Answer, never, Scope.Scope> =>
  Effect.gen(function* () {
    const replicas = yield* Effect.forEach(endpoints, Client.connect)
    const oneAtATime = (yield* Semaphore.make(1)).withPermits(1)
    let writes = 0
    const copy = (line: string): Effect.Effect<void, never, Tcp.Tcp> =>
      Effect.suspend(() => {
        const numbered = `COPY ${++writes} ${line}`
        return Effect.forEach(replicas, (ask) => ask(numbered), { concurrency: "unbounded", discard: true })
      })
    return (line) =>
      Result.match(parse(line), {
        onFailure: (reason) => Effect.succeed(`ERROR ${reason}`),
        onSuccess: (command) => {
          const apply = Effect.sync(() => store.apply(command))
          return command._tag === "Get" ? apply : oneAtATime(Effect.andThen(copy(line), apply))
        }
      })
  })

/** Serves reads, and takes each numbered write once. */
const replica = (store: Store): Answer => {
  let writes = 0
  return (line) =>
    Effect.sync(() => {
      const [, number, copied] = /^COPY (\d+) (.*)$/s.exec(line) ?? []
      return Result.match(parse(copied ?? line), {
        onFailure: (reason) => `ERROR ${reason}`,
        onSuccess: (command) => {
          if (number === undefined) return command._tag === "Get" ? store.apply(command) : "ERROR this is a replica"
          if (Number(number) <= writes) return "OK"
          writes = Number(number)
          return store.apply(command)
        }
      })
    })
}

/** Serves until the scope closes, and gives the address. */
export const start = (options: Options): Effect.Effect<Client.Endpoint, Tcp.ListenError, Tcp.Tcp | Scope.Scope> =>
  Effect.gen(function* () {
    const { host, port, replicas } = options
    const store = new Store(options.isNaive ?? false)
    const answer = replicas === undefined ? replica(store) : yield* primary(store, replicas)
    // A replica has to take whatever its primary took, and the number in front.
    const maxLineBytes = MAX_LINE_BYTES + (replicas === undefined ? 32 : 0)
    const server = yield* Tcp.listen({ host, port, noDelay: true, maxLineBytes, requireNewline: true })
    const converse = (socket: Tcp.Socket): Effect.Effect<void, never, Tcp.Tcp> =>
      Effect.gen(function* () {
        while (true) yield* socket.write(`${yield* answer(yield* socket.readLine)}\n`)
      }).pipe(
        Effect.catchTag("ENOBUFS", () => socket.write("ERROR the line is too long\n")),
        // The client has left, in good order or not.
        Effect.ignore
      )
    yield* Effect.forkScoped(server.serve(converse))
    return server.address
  })
