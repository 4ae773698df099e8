/** Each case runs on the machine and in the simulator, and has to see the same. */
import { AsyncLocalStorage } from "node:async_hooks"
import dgram from "node:dgram"
import dns from "node:dns"
import { lookup } from "node:dns/promises"
import { once } from "node:events"
import http from "node:http"
import http2 from "node:http2"
import net from "node:net"
import { text } from "node:stream/consumers"
import tls from "node:tls"
import { expect, it } from "vitest"
import { ca, identity } from "../../packages/node/test/ecosystem/certificates.ts"
import { event, listen, shape, simulate } from "./support.ts"

const host = "127.0.0.1"
const secure = { ca, servername: "localhost" }
const both = (_name, _options, done) =>
  done(null, [
    { address: "127.0.77.3", family: 4 },
    { address: host, family: 4 }
  ])

const same = (name, task) =>
  it(name, async () => {
    const real = await task()
    expect(real).toBeDefined()
    for (const seed of [1, 2, 3]) expect(await simulate(task, { seed })).toEqual(real)
  })

/** Records the names of the events, until `close`. */
const eventsOf = (socket) => {
  const names = []
  const { emit } = socket
  socket.emit = (name, ...args) => {
    if (name !== names.at(-1) && name !== "readable") names.push(name === "error" ? shape(args[0]) : name)
    return emit.call(socket, name, ...args)
  }
  socket.on("error", () => {})
  return event(socket, "close").then(() => names)
}

const serving = async (server, task) => {
  const port = await listen(server)
  try {
    return await task(port)
  } finally {
    server.close()
  }
}

const freePort = () => serving(net.createServer(), (port) => port)

same("a conversation's events, addresses and counts", () =>
  serving(
    net.createServer((socket) => socket.pipe(socket)),
    async (port) => {
      const socket = net.connect(port, host)
      const events = eventsOf(socket)
      await once(socket, "connect")
      const names = [socket.localAddress, socket.localFamily, socket.remoteAddress, socket.remotePort === port]
      socket.cork()
      for (const encoding of ["utf8", "latin1", "ascii", "ucs2", "base64"]) socket.write("e9é", encoding)
      socket.uncork()
      socket.end(Buffer.from([0]))
      const chunks = []
      socket.on("data", (chunk) => chunks.push(chunk))
      return [await events, names, Buffer.concat(chunks), socket.bytesRead, socket.bytesWritten]
    }
  )
)

same("a refused connection", async () => eventsOf(net.connect(await freePort(), host)))

same("autoSelectFamily gathers each address's error", async () =>
  eventsOf(net.connect({ host: "two", port: await freePort(), lookup: both, autoSelectFamily: true }))
)

same("autoSelectFamily goes on to the next address, also under TLS", () =>
  serving(
    tls.createServer(identity("server"), (socket) => socket.end("hello")),
    async (port) => {
      const socket = tls.connect({ ...secure, host: "two", port, lookup: both, autoSelectFamily: true })
      return [await text(socket), socket.authorized, socket.autoSelectFamilyAttemptedAddresses.length]
    }
  )
)

same("an address in use, or not the host's", () =>
  serving(net.createServer(), async (port) => [
    shape(await event(net.createServer().listen(port, host), "error")),
    shape(await event(net.createServer().listen(port, "192.0.2.1"), "error")),
    await eventsOf(net.connect({ host, port, localAddress: host, localPort: port }))
  ])
)

same("a unix socket that is not there", async () => [
  await eventsOf(net.connect("/tmp/effect-uv-nothing/socket")),
  shape(await event(net.createServer().listen("/tmp/effect-uv-nothing/socket"), "error"))
])

same("a socket connects again after it has closed", () =>
  serving(
    net.createServer((socket) => socket.end("x")),
    async (port) => {
      const socket = new net.Socket().resume()
      return [await eventsOf(socket.connect(port, host)), await eventsOf(socket.connect(port, host))]
    }
  )
)

same("destroy before the connection is made", () =>
  serving(net.createServer(), async (port) => {
    const socket = net.connect(port, host)
    const events = eventsOf(socket)
    const written = new Promise((resolve) => socket.write("x", resolve))
    process.nextTick(() => socket.destroy())
    return [await events, shape(await written)]
  })
)

same("a slow reader holds the writer back, and loses nothing", () => {
  const server = net.createServer({ pauseOnConnect: true })
  return serving(server, async (port) => {
    const socket = net.connect(port, host)
    const [[peer]] = await Promise.all([once(server, "connection"), once(socket, "connect")])
    const wasTaken = socket.write(Buffer.alloc(12 << 20, "ab"))
    await once(socket.setTimeout(20), "timeout")
    const waiting = socket.writableLength
    socket.end()
    return [wasTaken, waiting, (await text(peer)) === "ab".repeat(6 << 20)]
  })
})

same("the onread option fills the caller's buffer, and pauses", () =>
  serving(
    net.createServer((socket) => socket.end("abcdefghij")),
    async (port) => {
      let [received, isPaused, wasIgnored] = ["", false, false]
      const callback = (count, buffer) => {
        wasIgnored ||= isPaused
        received += buffer.toString("latin1", 0, count)
        isPaused = true
        setImmediate(() => ((isPaused = false), socket.resume()))
        return false
      }
      const socket = net.connect({ host, port, onread: { buffer: Buffer.alloc(3), callback } })
      await once(socket, "close")
      return [received, wasIgnored]
    }
  )
)

same("callbacks keep the caller's AsyncLocalStorage", () =>
  serving(
    net.createServer((socket) => socket.end("x")),
    (port) => {
      const storage = new AsyncLocalStorage()
      const seen = (emitter, name) => new Promise((resolve) => emitter.once(name, () => resolve(storage.getStore())))
      const socket = storage.run("mine", () => net.connect(port, host))
      return Promise.all(["connect", "data", "close"].map((name) => seen(socket, name)))
    }
  )
)

same("a reset reaches a TLS socket as an error", () => {
  const server = tls.createServer(identity("server"))
  return serving(server, async (port) => {
    const socket = tls.connect({ ...secure, host, port })
    const [[raw], [peer]] = await Promise.all([once(server, "connection"), once(server, "secureConnection")])
    peer.write("x")
    await once(socket, "data")
    raw.resetAndDestroy()
    return shape(await event(socket, "error"))
  })
})

same("TLS starts on a socket that has carried plain text", () => {
  const server = net.createServer(async (socket) => {
    await once(socket, "data")
    socket.write("!")
    const upgraded = new tls.TLSSocket(socket, { isServer: true, ...identity("server") })
    upgraded.pipe(upgraded)
  })
  return serving(server, async (port) => {
    const socket = net.connect(port, host)
    socket.write("?")
    await once(socket, "data")
    return (await text(tls.connect({ ...secure, socket }).end("ab".repeat(1 << 19)))).length
  })
})

same("TLS refuses a stranger's certificate", () =>
  serving(tls.createServer(identity("stranger")), async (port) => {
    return (await event(tls.connect({ ...secure, host, port }), "error")).code
  })
)

same("HTTP/2 over TLS carries large streams at once", () => {
  const server = http2.createSecureServer(identity("server"), (request, response) => {
    response.setHeader("peer", request.socket.remoteAddress)
    request.pipe(response)
  })
  return serving(server, async (port) => {
    const session = http2.connect(`https://${host}:${port}`, secure)
    const echo = async (letter) => {
      const stream = session.request({ ":method": "POST" }).end(letter.repeat(300_000))
      const [headers] = await once(stream, "response")
      return [Object.keys(headers), headers.peer, (await text(stream)) === letter.repeat(300_000)]
    }
    const answers = await Promise.all([..."abc"].map(echo))
    await new Promise((resolve) => session.close(resolve))
    return answers
  })
})

same("an HTTP server times out a slow request", () => {
  const timeouts = { headersTimeout: 30, requestTimeout: 60, connectionsCheckingInterval: 10 }
  return serving(http.createServer(timeouts), (port) =>
    Promise.all(
      ["GET / HTTP/1.1\r\nHo", "PUT / HTTP/1.1\r\nHost: a\r\nContent-Length: 9\r\n\r\nx"].map((start) => {
        const socket = net.connect(port, host)
        socket.write(start)
        return text(socket)
      })
    )
  )
})

same("an HTTP response's headers, and a server that hangs up", () =>
  serving(
    http.createServer((request, response) => (request.url === "/" ? response.end("x") : request.socket.destroy())),
    async (port) => {
      const [response] = await once(http.get({ host, port }), "response")
      await text(response)
      const names = response.rawHeaders.filter((_, i) => i % 2 === 0)
      return [names, shape(await event(http.get({ host, port, path: "/hang-up" }), "error"))]
    }
  )
)

same("fetch's error for a refused connection", async () => fetch(`http://${host}:${await freePort()}`).catch(shape))

same("a datagram socket's options and their errors", async () => {
  const attempt = (call) => {
    try {
      return call() ?? "ok"
    } catch (error) {
      return shape(error)
    }
  }
  const socket = dgram.createSocket("udp4")
  await once(socket.bind(0, host), "listening")
  const outcomes = [
    () => socket.setTTL(0),
    () => socket.setTTL(9),
    () => socket.setMulticastTTL(256),
    () => socket.setMulticastInterface("nonsense"),
    () => socket.addMembership("nonsense"),
    () => socket.dropMembership("239.1.2.3", host),
    () => socket.setRecvBufferSize(2 ** 31),
    () => (socket.setRecvBufferSize(10_000), socket.getRecvBufferSize()),
    () => socket.getSendQueueCount()
  ].map(attempt)
  const { port } = socket.address()
  outcomes.push(shape(await new Promise((resolve) => socket.send("x", port, "::1", resolve))))
  socket.send(["a", new Uint16Array([0x6362])], port, host)
  const [data, from] = await once(socket, "message")
  socket.close()
  return [outcomes, data, { ...from, port: from.port === port }]
})

same("lookups that the host answers itself", async () => [
  await lookup("localhost", 4),
  await new Promise((resolve) => dns.lookup("localhost", { family: 4, all: true }, (...args) => resolve(args))),
  await dns.promises.lookupService(host, 22).then(({ hostname }) => hostname),
  await dns.promises.reverse("nonsense").catch(shape)
])
