/** Random operations on `node:net` and `node:dgram`. Each line has what the call gave, and the events that followed. */
import * as Fs from "@effect-uv/core/Fs"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as Effect from "#effect/Effect"
import * as dgram from "node:dgram"
import type { EventEmitter } from "node:events"
import * as net from "node:net"
import type { Pick, Script } from "./script.ts"

/** A loopback address of its own, so that no other test has a port while it is free. */
const HOST = "127.0.77.2"
/** More than the kernel's buffers can grow to. */
const FLOODS = { tcp: 12 * 1024 * 1024, unix: 1024 * 1024 }
const BYTES = Buffer.alloc(FLOODS.tcp, "x")

const describe = (error: unknown): string => {
  const { code, errno, name, syscall } = error as NodeJS.ErrnoException
  return [name, syscall, errno, code].filter((part) => part !== undefined).join(" ")
}

/** The events of one emitter, in order. The order between emitters is the kernel's choice. */
class Log {
  private events: Array<string | number> = []

  constructor(emitter: EventEmitter, names: ReadonlyArray<string>) {
    for (const name of names)
      emitter.on(name, (value) => this.add(typeof value === "boolean" ? `${name} ${value}` : name))
    emitter.on("error", (error) => this.add(`error ${describe(error)}`))
  }

  /** A number counts bytes, however they were split. */
  add(event: string | number): void {
    const last = this.events.at(-1)
    if (typeof event === "number" && typeof last === "number") this.events[this.events.length - 1] = last + event
    else this.events.push(event)
  }

  callback(name: string): (error?: unknown) => void {
    return (error) => this.add(`${name} ${error ? describe(error) : "done"}`)
  }

  take(): string {
    const show = (event: string | number) =>
      typeof event === "string" ? event : `${event > 60_000 ? "many" : event} bytes`
    return this.events.splice(0).map(show).join(", ")
  }
}

interface Machine {
  readonly logs: ReadonlyArray<Log>
  /** The first calls, and then the way to pick each further one. Each gives its name and the way to make it. */
  readonly setUp: ReadonlyArray<Call>
  readonly next: () => Call
  readonly close: () => void
}

type Call = readonly [name: string, call: () => unknown]

const scriptOf =
  (make: (pick: Pick, folder: string) => Machine): Script =>
  (pick, settle) =>
    Effect.gen(function* () {
      const folder = yield* Fs.mkdtempScoped("/tmp/effect-uv-")
      const inNode = <A>(task: () => A) => Effect.orDie(Sim.promise(async () => task()))
      const machine = yield* Effect.acquireRelease(
        inNode(() => make(pick, folder)),
        ({ close }) => inNode(close)
      )
      const lines: Array<string> = []
      const count = machine.setUp.length + pick(4, 8, 12, 20)
      for (let step = 0; step < count; step++) {
        const [name, call] = machine.setUp[step] ?? machine.next()
        const outcome = yield* inNode(() => {
          try {
            const value = call()
            return typeof value === "object" ? "ok" : String(value ?? "ok")
          } catch (error) {
            return describe(error)
          }
        })
        yield* settle
        lines.push(`${name}: ${outcome}`)
        for (const [i, log] of machine.logs.entries()) {
          const events = log.take()
          if (events !== "") lines.push(`  ${i} hears ${events}`)
        }
      }
      return lines
    })

const streams = (kind: "tcp" | "unix", hasListenerCalls: boolean): Script =>
  scriptOf((pick, folder) => {
    const address = kind === "tcp" ? { host: HOST, port: 0 } : { path: `${folder}/socket` }
    const server = net.createServer({ allowHalfOpen: pick(true, false), noDelay: true })
    const logs = [new Log(server, ["listening", "connection", "drop", "close"])]
    const ends: Array<{ socket: net.Socket; log: Log; number: number }> = []
    const add = (socket: net.Socket): void => {
      const log = new Log(socket, ["connect", "ready", "end", "drain", "finish", "close"])
      socket.on("data", (data) => log.add(data.length))
      ends.push({ socket, log, number: logs.push(log) - 1 })
    }
    server.on("connection", add)
    server.on("listening", () => kind === "tcp" && (address.port = (server.address() as net.AddressInfo).port))
    const listen: Call = ["listen", () => server.listen({ ...address })]
    const connect = (): Call => {
      const allowHalfOpen = pick(true, false)
      const open = () => add(net.connect({ ...address, allowHalfOpen, noDelay: true } as never))
      return [`connect, allowHalfOpen ${allowHalfOpen}`, open]
    }
    const use = (): Call => {
      const end = ends[pick(0, 1, 2, 3) % ends.length]
      const count = pick(0, 1, 5, 100, 1000, 1000, 9000, pick(1, 1, 1, 1, 1, FLOODS[kind]))
      if (end === undefined) return connect()
      const { log, number, socket } = end
      const write: Call = [`write ${count}`, () => socket.write(BYTES.subarray(0, count), log.callback("write"))]
      const [name, call] = pick<Call>(
        ...[write, write, write, write],
        ["end", () => socket.end(log.callback("end"))],
        ["pause", () => socket.pause()],
        ["resume", () => socket.resume()],
        ["state", () => `${socket.readyState}, pending ${socket.pending}, wrote ${socket.bytesWritten}`],
        pick<Call>(["destroy", () => socket.destroy()], ["reset", () => socket.resetAndDestroy()])
      )
      return [`${number} ${name}`, call]
    }
    const serverCalls: ReadonlyArray<Call> = [
      listen,
      ["unlisten", () => server.close(logs[0]!.callback("close"))],
      ["one connection at most", () => (server.maxConnections = 1)]
    ]
    return {
      logs,
      setUp: [listen, connect()],
      next: () => (hasListenerCalls ? pick(use, use, use, connect, () => pick(...serverCalls))() : use()),
      close: () => {
        server.close(() => {})
        for (const { socket } of ends) socket.destroy()
      }
    }
  })

const SLOTS = [0, 1, 2]

const datagrams: Script = scriptOf((pick) => {
  const ports = [0, 0, 0]
  const sockets: Array<dgram.Socket> = []
  const logs: Array<Log> = []
  const all: Array<dgram.Socket> = []
  const bind = (slot: number): Call => [
    "bind",
    () => {
      const socket = all[all.push(dgram.createSocket("udp4")) - 1]!
      const log = logs[logs.push(new Log(socket, ["listening", "connect", "close"])) - 1]!
      socket.on("message", (data, from) => log.add(`${data.length} of ${from.size} from ${ports.indexOf(from.port)}`))
      socket.bind(ports[slot], HOST, () => {
        sockets[slot] = socket
        ports[slot] = socket.address().port
      })
    }
  ]
  const next = (): Call => {
    const [slot, other] = [pick(...SLOTS), pick(...SLOTS)]
    const socket = sockets[slot]!
    const data = BYTES.subarray(0, pick(0, 1, 64, 1500, 65_508))
    const sent = logs[all.indexOf(socket)]!.callback("send")
    const sendTo: Call = [`send ${data.length} to ${other}`, () => socket.send(data, ports[other], HOST, sent)]
    const send: Call = [`send ${data.length} in two parts`, () => socket.send([data, "!"], sent)]
    const connect: Call = [`connect to ${other}`, () => socket.connect(ports[other]!, HOST)]
    const [name, call] = pick<Call>(
      ...[sendTo, sendTo, sendTo, send, send, connect, connect],
      ["disconnect", () => socket.disconnect()],
      ["peer", () => ports.indexOf(socket.remoteAddress().port)],
      ["close", () => socket.close()],
      bind(slot)
    )
    return [`${slot} ${name}`, call]
  }
  const close = (): void => {
    for (const socket of all) Effect.runSync(Effect.ignore(Effect.try(() => socket.close())))
  }
  return { logs, setUp: SLOTS.map(bind), next, close }
})

export const node: Readonly<Record<string, Script>> = {
  "node:net tcp connection": streams("tcp", false),
  "node:net tcp listener": streams("tcp", true),
  "node:net unix connection": streams("unix", false),
  "node:net unix listener": streams("unix", true),
  "node:dgram": datagrams
}
