/** Published packages as they are. Each scenario is a server and a client, which know nothing of where they run. */
import { PGlite } from "@electric-sql/pglite"
import { PGLiteSocketServer } from "@electric-sql/pglite-socket"
import * as grpc from "@grpc/grpc-js"
import * as Sim from "@effect-uv/test-kit/Sim"
import axios from "axios"
import * as Effect from "#effect/Effect"
import express from "express"
import fastify from "fastify"
import { once } from "node:events"
import * as http from "node:http"
import * as https from "node:https"
import { text } from "node:stream/consumers"
import { setTimeout as sleep } from "node:timers/promises"
import { promisify } from "node:util"
import pg from "pg"
import * as undici from "undici"
import { WebSocket, WebSocketServer } from "ws"
import { ca, identity } from "../../packages/node/test/ecosystem/certificates.ts"
import { listen, plain } from "./support.ts"

interface Server {
  readonly port: number
  readonly close: () => unknown
}

export interface Scenario {
  /** Listens on a free port of `host`. */
  readonly serve: (host: string) => Promise<Server>
  readonly call: (host: string, port: number) => Promise<unknown>
  readonly expected: unknown
}

const serving = async (server: http.Server, host: string): Promise<Server> => ({
  port: await listen(server, host),
  close: () => server.close().closeAllConnections()
})

const LARGE = "x".repeat(300_000)

const servers: Record<string, Scenario["serve"]> = {
  express: (host) => {
    const app = express().post("/echo/:id", express.json({ limit: "1mb" }), (request, response) => {
      response.status(201).json({ id: request.params.id, text: request.body.text })
    })
    return serving(http.createServer(app), host)
  },
  fastify: async (host) => {
    const app = fastify().post<{ Params: { id: string }; Body: { text: string } }>("/echo/:id", (request, reply) =>
      reply.code(201).send({ id: request.params.id, text: request.body.text })
    )
    return { port: Number(new URL(await app.listen({ host, port: 0 })).port), close: () => app.close() }
  }
}

const post = (body: object) =>
  ({ method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(body) }) as const

const clients: Record<string, (url: string, body: object) => Promise<[number, unknown]>> = {
  fetch: (url, body) => fetch(url, post(body)).then(async (response) => [response.status, await response.json()]),
  axios: (url, body) => axios.post(url, body, { proxy: false }).then(({ data, status }) => [status, data]),
  undici: (url, body) => undici.request(url, post(body)).then(async (it) => [it.statusCode, await it.body.json()])
}

const TEXTS = ["héllo", LARGE, ""]

const overHttp = Object.entries(servers).flatMap(([server, serve]) =>
  Object.entries(clients).map(([client, ask]): [string, Scenario] => [
    `${client} calls ${server}`,
    {
      serve,
      call: async (host, port) => {
        const all = () => Promise.all(TEXTS.map((text, id) => ask(`http://${host}:${port}/echo/${id}`, { text })))
        return [...(await all()), ...(await all())]
      },
      expected: [...TEXTS, ...TEXTS].map((text, id) => [201, { id: String(id % TEXTS.length), text }])
    }
  ])
)

const overTls: Scenario = {
  serve: (host) =>
    serving(
      https.createServer(identity("server"), (request, response) => request.pipe(response)),
      host
    ),
  call: async (host, port) => {
    const trust = { ca, servername: "localhost" }
    const [response] = await once(https.request({ host, port, method: "PUT", ...trust }).end(LARGE), "response")
    const dispatcher = new undici.Agent({ connect: trust })
    const fetched = await undici.fetch(`https://${host}:${port}`, { method: "PUT", body: "secret", dispatcher })
    const answers = [await text(response), await fetched.text()]
    await dispatcher.close()
    return answers
  },
  expected: [LARGE, "secret"]
}

/** Numbers its answers by connection, and cuts one that says "bye". */
const serveWebSockets: Scenario["serve"] = (host) => {
  const server = http.createServer()
  let connections = 0
  new WebSocketServer({ server, perMessageDeflate: { threshold: 0 } }).on("connection", (socket) => {
    const number = ++connections
    socket.on("message", (data) => (String(data) === "bye" ? socket.terminate() : socket.send(`${data} ${number}`)))
  })
  return serving(server, host)
}

const reconnecting = (Client: typeof WebSocket): Scenario => ({
  serve: serveWebSockets,
  call: async (host, port) => {
    const heard: Array<unknown> = []
    for (let attempt = 0; attempt < 3; attempt++) {
      const socket = new Client(`ws://${host}:${port}`)
      socket.onopen = () => socket.send("hello")
      socket.onmessage = ({ data }) => {
        heard.push(data)
        socket.send("bye")
      }
      socket.onerror = () => {}
      heard.push(await new Promise((resolve) => (socket.onclose = ({ code }) => resolve(code))))
      await sleep(Math.random() * 10)
    }
    return heard
  },
  expected: ["hello 1", 1006, "hello 2", 1006, "hello 3", 1006]
})

let database: PGlite | undefined

/** Starting Postgres takes seconds, so all runs share one. Call it before them. */
export const startDatabase = async (): Promise<PGlite> => (database ??= await PGlite.create())

export const servePostgres: Scenario["serve"] = async (host) => {
  // PGlite has one session for all connections, so prepared statements outlive the client that made them.
  await database!.exec("drop table if exists notes; deallocate all")
  const server = new PGLiteSocketServer({ db: database!, host, port: 0, maxConnections: 10 })
  await server.start()
  return { port: Number(server.getServerConn().split(":")[1]), close: () => server.stop() }
}

const postgres: Scenario = {
  serve: servePostgres,
  call: async (host, port) => {
    const pool = new pg.Pool({ host, port, user: "postgres", max: 1 })
    await pool.query("create table notes (id int primary key, text text)")
    await Promise.all(["one", "two"].map((text, id) => pool.query("insert into notes values ($1, $2)", [id, text])))
    const { rows } = await pool.query("select * from notes order by id")
    const refusal = await pool.query("insert into notes values (0, '')").catch((error) => error.code)
    await pool.end()
    return [rows, refusal]
  },
  expected: [["one", "two"].map((text, id) => ({ id, text })), "23505"]
}

const method = (path: string, responseStream: boolean): grpc.MethodDefinition<string, string> => ({
  ...{ path, requestStream: false, responseStream },
  ...{ requestSerialize: Buffer.from, requestDeserialize: String },
  ...{ responseSerialize: Buffer.from, responseDeserialize: String }
})

const rpc: Scenario = {
  serve: async (host) => {
    const server = new grpc.Server()
    const shout: grpc.handleUnaryCall<string, string> = ({ request }, done) =>
      request === "?" ? done({ code: grpc.status.INVALID_ARGUMENT }) : done(null, request.toUpperCase())
    const spell: grpc.handleServerStreamingCall<string, string> = (call) => {
      for (const letter of call.request) call.write(letter)
      call.end()
    }
    server.addService({ shout: method("/Text/Shout", false), spell: method("/Text/Spell", true) }, { shout, spell })
    const port = await promisify(server.bindAsync.bind(server))(`${host}:0`, grpc.ServerCredentials.createInsecure())
    return { port, close: () => server.forceShutdown() }
  },
  call: async (host, port) => {
    const options = { "grpc.enable_http_proxy": 0 }
    const client = new grpc.Client(`${host}:${port}`, grpc.credentials.createInsecure(), options)
    const shout = (text: string) =>
      new Promise((resolve) =>
        client.makeUnaryRequest<string, string>("/Text/Shout", Buffer.from, String, text, (error, answer) =>
          resolve(error?.code ?? answer)
        )
      )
    const letters = client.makeServerStreamRequest<string, string>("/Text/Spell", Buffer.from, String, "abc")
    const answers = [await letters.toArray(), await shout(LARGE), await shout("?")]
    client.close()
    return answers
  },
  expected: [["a", "b", "c"], LARGE.toUpperCase(), grpc.status.INVALID_ARGUMENT]
}

export const scenarios: Readonly<Record<string, Scenario>> = {
  ...Object.fromEntries(overHttp),
  https: overTls,
  "ws reconnects": reconnecting(WebSocket),
  // Node 20 has no WebSocket of its own without a flag.
  "WebSocket reconnects": reconnecting((globalThis.WebSocket ?? undici.WebSocket) as never),
  "pg queries PGlite": postgres,
  "a gRPC call": rpc
}

export const onLoopback = async ({ call, serve }: Scenario): Promise<unknown> => {
  const { close, port } = await serve("127.0.0.1")
  try {
    return await call("127.0.0.1", port)
  } finally {
    await close()
  }
}

/** Starts a server on a host of its own, and gives its port. */
export const onHost = (name: string, serve: Scenario["serve"]): Effect.Effect<number, unknown, Sim.Sim> =>
  Effect.gen(function* () {
    let port: number | undefined
    yield* Sim.node(name, async () => void ({ port } = await serve("0.0.0.0")))
    while (port === undefined) yield* Effect.sleep(10)
    return port
  })

export const onTwoHosts = ({ call, serve }: Scenario): Effect.Effect<unknown, unknown, Sim.Sim> =>
  Effect.flatMap(onHost("server", serve), (port) => plain(() => call("server", port)))
