/** Each scenario runs with a real `net.Socket`, and then with ours on both layers. The logs have to be equal. */
import * as Tcp from "@effect-uv/core/Tcp"
import * as NodeDuplex from "@effect-uv/node/NodeDuplex"
import * as NodeTls from "@effect-uv/node/NodeTls"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import * as Fiber from "#effect/Fiber"
import * as Scope from "#effect/Scope"
import * as net from "node:net"
import * as consume from "node:stream/consumers"
import * as tls from "node:tls"
import { describe, expect, it } from "vitest"
import { ca, identity } from "./certificates.ts"
import { eventually, onBoth, pattern, runOnNode, runSimulated, simulated, tcpPair, text } from "./support.ts"

const FLOOD = pattern(24 * 1024 * 1024)
const EVENTS = ["connect", "ready", "end", "finish", "timeout", "error", "close"]
const STATE = ["readyState", "connecting", "pending", "destroyed", "readable", "writable", "bytesRead"]

const stateOf = (socket) => STATE.map((name) => `${name}=${socket[name]}`).join(" ")

/** Logs the socket's events with its state at each. */
const watch = (socket) => {
  const log = []
  const seen = []
  const note = (name, detail = "") => {
    seen.push(name)
    log.push(`${name} ${detail} | ${stateOf(socket)}`)
  }
  for (const name of EVENTS) socket.on(name, (value) => note(name, value?.code ?? value))
  return {
    socket,
    log,
    note,
    /** A callback for a write, which logs its error's code. */
    callback: (name) => (error) => log.push(`${name} ${error?.code ?? "ok"}`),
    until: (name, count = 1) => eventually(Effect.sync(() => seen.filter((each) => each === name).length >= count))
  }
}

/** What the peer gets up to the end. */
const heard = (peer) => Effect.match(peer.readAll(), { onSuccess: text, onFailure: (error) => error._tag })

/** From the moment that the socket is connected. A scenario may return a value to compare too. */
const connected = {
  *"the peer closes, and nobody reads"({ peer }) {
    yield* peer.close
  },
  *"the peer closes while it is read"({ peer, socket }) {
    socket.resume()
    yield* Effect.andThen(peer.write("bye"), peer.close)
  },
  *"the peer closes after a pause"({ peer, socket, note, until }) {
    socket.on("data", () => note("data") || socket.pause())
    yield* Effect.all([peer.write("x"), until("data"), peer.close])
  },
  *"the peer closes behind bytes that are read late"({ peer, socket, note }) {
    yield* Effect.andThen(peer.write("late"), peer.close)
    yield* eventually(Effect.sync(() => socket._readableState.ended))
    note("unread", socket.readableLength)
    let all = ""
    for (let chunk; (chunk = socket.read()) !== null;) all += chunk
    note("read", all)
  },
  *"a write follows the peer's end"({ peer, socket, callback, until }) {
    yield* Effect.andThen(peer.end, until("end"))
    socket.write("more", callback("write"))
  },
  *"a write is made in the end event"({ peer, socket, callback }) {
    socket.on("end", () => socket.write("more", callback("write")))
    yield* Effect.andThen(peer.end, peer.readExactly(4))
  },
  *"it ends first"({ peer, socket, callback, until }) {
    socket.end("last", callback("ended"))
    const got = yield* heard(peer)
    yield* Effect.andThen(until("finish"), peer.close)
    return got
  },
  *"a write follows its own end"({ socket, callback }) {
    socket.end()
    socket.write("more", callback("write"))
    yield* Effect.void
  },
  *"the peer resets, and nobody reads"({ peer }) {
    yield* peer.reset
  },
  *"the peer resets behind unread bytes"({ peer, socket }) {
    yield* peer.write("unread")
    yield* Effect.andThen(eventually(Effect.sync(() => socket.readableLength === 6)), peer.reset)
  },
  *"the peer resets after our end"({ peer, socket, until }) {
    socket.end()
    yield* Effect.andThen(until("finish"), peer.reset)
  },
  *"the peer resets during a long write"({ peer, socket, log }) {
    socket.write(FLOOD, () => log.push("answered"))
    yield* Effect.andThen(peer.read, peer.reset)
  },
  *"it is destroyed, and written to"({ peer, socket, callback, note }) {
    socket.destroy()
    note("destroyed", JSON.stringify(socket.address()))
    socket.write("more", callback("write"))
    return yield* heard(peer)
  },
  *"it is destroyed with an error"({ peer, socket }) {
    socket.destroy(Object.assign(new Error("mine"), { code: "MINE" })).destroy(new Error("second"))
    return yield* heard(peer)
  },
  *"it is destroyed straight after some writes"({ peer, socket, callback }) {
    for (const part of "abc") socket.write(part, callback(part))
    socket.destroy()
    return [yield* heard(peer), socket.bytesWritten]
  },
  *"error and close are awaited one after the other"({ peer, socket }) {
    const next = (name) => new Promise((done) => socket.once(name, done))
    const hadError = next("error").then(() => next("close"))
    yield* peer.reset
    return yield* Effect.promise(() => hadError)
  },
  *"it writes to a peer that has closed"({ peer, socket, until, callback }) {
    socket.allowHalfOpen = true
    yield* Effect.andThen(peer.close, until("end"))
    const again = (error) => (error ? callback("write")(error) : (isAnswered = true))
    let isAnswered = true
    yield* eventually(
      Effect.sync(() => {
        if (isAnswered && !socket.destroyed) {
          isAnswered = false
          socket.write("x", again)
        }
        return socket.destroyed
      })
    )
  },
  *"it is destroyed with corked writes"({ peer, socket, callback }) {
    socket.cork()
    socket.write("held", callback("write"))
    socket.destroy()
    return yield* heard(peer)
  },
  *"it is destroyed during a long write"({ peer, socket, log, callback }) {
    // Node's versions differ on what they tell this callback.
    socket.write(FLOOD, () => log.push("answered"))
    socket.write("behind", callback("behind"))
    yield* peer.read
    socket.destroy(Object.assign(new Error("mine"), { code: "MINE" }))
  },
  *destroySoon({ peer, socket }) {
    socket.write("last")
    socket.destroySoon()
    return yield* heard(peer)
  },
  *resetAndDestroy({ peer, socket }) {
    socket.resetAndDestroy()
    return yield* heard(peer)
  },
  *"it times out, and stays open"({ peer, socket, note, until }) {
    const removed = () => note("removed")
    socket.setTimeout(60_000, removed).setTimeout(0, removed).setTimeout(1)
    yield* until("timeout")
    socket.setTimeout(0)
    yield* peer.close
  }
}

/** A socket that allows half-close is ended once its peer has, so that each scenario comes to `close`. */
const playConnected = (scenario, open) =>
  Effect.gen(function* () {
    const server = yield* Tcp.listen({ port: 0 })
    const watched = watch(yield* open(server.address))
    const { socket, log, until } = watched
    const peer = yield* server.accept
    log.push(stateOf(socket), socket.remoteFamily, socket.address().port === peer.remoteAddress.port)
    const result = yield* Effect.gen(() => scenario({ ...watched, peer }))
    if (socket.allowHalfOpen) {
      yield* eventually(Effect.sync(() => socket.destroyed || (socket.readableEnded && socket.writableLength === 0)))
      yield* Effect.promise(() => new Promise((done) => process.nextTick(done)))
      if (socket.writable) socket.end()
    }
    yield* until("close")
    return { log, result }
  })

const realDialer = Effect.succeed((target) => (target ? net.connect(target) : new net.Socket()))

const whenReady = (dialer, allowHalfOpen) => (address) =>
  Effect.flatMap(dialer, (dial) => {
    const socket = dial({ ...address, allowHalfOpen })
    return Effect.as(eventually(Effect.sync(() => !socket.connecting)), socket)
  })

const expectSame = async (real, ...ours) => {
  const expected = await runOnNode(real)
  for (const program of ours) {
    expect(await runOnNode(program), "on Node").toEqual(expected)
    for (const seed of [1, 2, 3]) expect(await runSimulated(program, { seed }), `seed ${seed}`).toEqual(expected)
  }
}

describe.each([false, true])("as a net.Socket with allowHalfOpen %s", (allowHalfOpen) => {
  const converted = (address) => Effect.flatMap(Tcp.connect(address), (_) => NodeDuplex.toDuplex(_, { allowHalfOpen }))
  const opens = [whenReady(realDialer, allowHalfOpen), whenReady(NodeDuplex.makeDialer(), allowHalfOpen), converted]
  it.each(Object.entries(connected))("%s", (_, scenario) =>
    expectSame(...opens.map((open) => playConnected(scenario, open)))
  )
})

const dialling = {
  *"it connects, with a write and an end that were made before"({ dial, server }) {
    const { socket, log, note, callback, until } = watch(dial())
    note("new")
    socket.connect(server.address.port, server.address.host, () => note("listener"))
    note("connecting")
    socket.end("early", callback("ended"))
    const peer = yield* server.accept
    const got = yield* heard(peer)
    yield* Effect.all([until("finish"), peer.close, until("close")])
    return [log, got]
  },
  *"it is refused, with a write waiting"({ dial, server }) {
    yield* server.close
    const { socket, log, callback, until } = watch(dial(server.address))
    socket.write("early", callback("write"))
    yield* until("close")
    return log
  },
  *"it is destroyed while it connects"({ dial, server }) {
    const { socket, log, note, until } = watch(dial(server.address))
    note("destroyed", socket.destroy().connecting)
    yield* until("close")
    return log
  },
  *"it is destroyed in its connect event, after a write"({ dial, server }) {
    const { socket, log, until } = watch(dial(server.address))
    socket.on("connect", () => socket.write("brief") && socket.destroy())
    yield* until("close")
    return [log, yield* heard(yield* server.accept)]
  },
  *"its signal aborts it"({ dial, server }) {
    const controller = new AbortController()
    const { log, until } = watch(dial({ ...server.address, signal: controller.signal }))
    yield* until("ready")
    controller.abort()
    yield* until("close")
    return log
  },
  *"it connects again after its close"({ dial, server }) {
    const { socket, log, until } = watch(dial(server.address))
    socket.once("close", () => socket.connect(server.address).write("again"))
    yield* Effect.all([until("ready"), Effect.flatMap(server.accept, (peer) => peer.close)])
    const peer = yield* server.accept
    const got = text(yield* peer.readExactly(5))
    yield* Effect.andThen(peer.close, until("close", 2))
    return [log, got]
  }
}

describe("as net.connect", () => {
  const play = (scenario, dialer) =>
    Effect.flatMap(Effect.all({ server: Tcp.listen({ port: 0 }), dial: dialer }), (_) => Effect.gen(() => scenario(_)))
  it.each(Object.entries(dialling))("%s", (_, scenario) =>
    expectSame(play(scenario, realDialer), play(scenario, NodeDuplex.makeDialer()))
  )

  simulated("the timeout also covers a connect that hangs", function* () {
    yield* Sim.host("slow", Effect.never)
    yield* Sim.partition("main", "slow")
    const { socket, log, until } = watch((yield* NodeDuplex.makeDialer())({ host: "slow", port: 1, timeout: 50 }))
    yield* until("timeout")
    expect(log).toEqual([expect.stringMatching(/^timeout.*readyState=opening/)])
    socket.destroy()
  })
})

describe("where Node has no like", () => {
  onBoth("the end of the scope is a destroy, also with every listener removed", function* () {
    const { client, peer } = yield* tcpPair
    const scope = yield* Scope.make()
    const socket = yield* Scope.provide(NodeDuplex.toDuplex(client), scope)
    const { log } = watch(socket.removeAllListeners())
    yield* Scope.close(scope, Exit.void)
    expect(log).toEqual([expect.stringMatching(/^close false/)])
    expect(yield* heard(peer)).toBe("")
  })

  simulated("a long write that moves is not idle, and one that is stuck is", function* () {
    const { client, peer } = yield* tcpPair
    const { socket, log, until } = watch((yield* NodeDuplex.toDuplex(client)).setTimeout(1000))
    socket.write(FLOOD)
    yield* Effect.replicateEffect(Effect.delay(peer.readExactly(2_000_000), 600), 5)
    expect(log).toEqual([])
    yield* Effect.andThen(Effect.sleep(2000), until("timeout"))
    socket.destroy()
  })

  simulated("a scope gives up on a peer that does not read, and can be interrupted meanwhile", function* () {
    const send = Effect.flatMap(tcpPair, ({ client }) =>
      Effect.scoped(Effect.map(NodeDuplex.toDuplex(client), (socket) => socket.write(FLOOD)))
    )
    yield* send
    yield* Effect.flatMap(Effect.forkChild(send), (fiber) => Effect.delay(Fiber.interrupt(fiber), 100))
  })

  onBoth("a TLSSocket over a dialled socket keeps its unread bytes when the peer closes", function* () {
    const [listener, server] = [yield* Tcp.listen({ port: 0 }), yield* NodeTls.makeServer(identity("server"))]
    const socket = (yield* NodeDuplex.makeDialer())(listener.address)
    const secure = tls.connect({ socket, ca, servername: "localhost" })
    const peer = yield* Effect.flatMap(listener.accept, server.accept)
    yield* Effect.andThen(peer.write("unread"), peer.end)
    yield* eventually(Effect.sync(() => socket.readableEnded))
    yield* Effect.sleep(1)
    expect(secure.destroyed).toBe(false)
    expect(yield* Effect.promise(() => consume.text(secure))).toBe("unread")
  })
})
