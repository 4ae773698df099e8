/** ioredis against examples/kv. The example's protocol is lines, so a relay in front of it translates Redis's. */
import * as Sim from "@effect-uv/test-kit/Sim"
import * as Effect from "#effect/Effect"
import { Redis } from "ioredis"
import * as net from "node:net"
import { createInterface } from "node:readline"
import * as Kv from "../../examples/kv/node.ts"
import { listen, plain } from "./support.ts"

const lines = (socket: net.Socket): AsyncIterator<string, undefined> => {
  const reader = createInterface({ input: socket, crlfDelay: Infinity }).on("error", () => {})
  return reader[Symbol.asyncIterator]()
}

const toReply = (answer: string): string => {
  const [, word, rest = ""] = /^(\w+) ?(.*)$/.exec(answer)!
  if (word === "VALUE") return `$${Buffer.byteLength(rest)}\r\n${rest}\r\n`
  return word === "OK" ? "+OK\r\n" : word === "NONE" ? "$-1\r\n" : `-ERR ${rest}\r\n`
}

/** Takes commands whose arguments have no line breaks. */
const relay = async (client: net.Socket, store: net.Socket): Promise<void> => {
  const [commands, answers] = [lines(client), lines(store)]
  for (let header = await commands.next(); !header.done; header = await commands.next()) {
    const words: Array<string | undefined> = []
    while (words.length < 2 * Number(header.value.slice(1))) words.push((await commands.next()).value)
    store.write(`${words.filter((_, i) => i % 2 === 1).join(" ")}\n`)
    client.write(toReply((await answers.next()).value!))
  }
}

/** Serves until the scope closes, and gives the port. */
export const serve = (host: string, port: number) =>
  Effect.gen(function* () {
    const address = yield* Kv.start({ host: "127.0.0.1", port: 0, replicas: [] })
    const sockets: Array<net.Socket> = []
    const server = net.createServer((client) => {
      const pair = [client, net.connect(address.port, address.host)] as const
      sockets.push(...pair.map((socket) => socket.on("error", () => {})))
      void relay(...pair)
        .catch(() => {})
        .then(() => pair.forEach((socket) => socket.destroy()))
    })
    const close = async () => [server.close(), ...sockets.map((socket) => socket.destroy())]
    return yield* Effect.acquireRelease(
      plain(() => listen(server, host, port)),
      () => Effect.ignore(plain(close))
    )
  })

type Step = Effect.Effect<unknown, unknown>

/** Counts to three, with one outage before the second step and a restart, which loses the data, before the third. */
export const count = (host: string, port: number, outage: { begin: Step; end: Step; restart: Step }) =>
  Effect.gen(function* () {
    const options = { host, port, enableReadyCheck: false, disableClientInfo: true, maxRetriesPerRequest: null }
    const redis = yield* plain(async () => new Redis(options).on("error", () => {}))
    const add = (id: string) => redis.call("ADD", "visits", 1, id)
    const before = yield* plain(async () => [await redis.set("name", "kv"), await redis.get("name"), await add("a")])
    yield* outage.begin
    const [delayed] = yield* plain(async () => [add("b")])
    yield* outage.end
    const during = yield* plain(() => delayed!)
    yield* outage.restart
    const after = yield* plain(async () => [await redis.get("name"), await add("c")])
    yield* plain(async () => redis.disconnect())
    return [before, during, after]
  })

export const expected = [["OK", "kv", "1"], "2", [null, "1"]]

/** The partition outlasts TCP's patience, so ioredis has to connect again and repeat its command. */
export const onTwoHosts = Effect.gen(function* () {
  const kv = yield* Sim.host("kv", Effect.scoped(Effect.andThen(serve("0.0.0.0", 6379), Effect.never)))
  const sim = yield* Effect.context<Sim.Sim>()
  return yield* count("kv", 6379, {
    begin: Effect.provide(Sim.partition("main", "kv"), sim),
    end: Effect.provide(Effect.delay(Sim.heal("main", "kv"), "17 minutes"), sim),
    restart: kv.restart
  })
})
