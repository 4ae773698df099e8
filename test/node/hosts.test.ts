/** What only the simulator can show: names, faults, effect-uv's own sockets, and what keeps runs apart. */
import * as Tcp from "@effect-uv/core/Tcp"
import * as Udp from "@effect-uv/core/Udp"
import * as Faults from "@effect-uv/test-kit/Faults"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as Effect from "#effect/Effect"
import dgram from "node:dgram"
import dns from "node:dns"
import { once } from "node:events"
import http from "node:http"
import http2 from "node:http2"
import https from "node:https"
import net from "node:net"
import { text } from "node:stream/consumers"
import { setTimeout as sleep } from "node:timers/promises"
import * as undici from "undici"
import { describe, expect, it } from "vitest"
import { ca, identity } from "../../packages/node/test/ecosystem/certificates.ts"
import { event, inFreshProcess, listen, plain, run, shape, simulate } from "./support.ts"

// Copied before anything is wrapped, as a library does.
const { lookup: copiedLookup } = dns.promises

const valueOf = async (body, options?) => (await run(Effect.scoped(Effect.gen(body)), options)).value
const echo = () => net.createServer((socket) => socket.on("error", () => {}).pipe(socket)).listen(7)
const started = Effect.sleep(1)

describe("effect-uv's sockets and Node's reach each other", () => {
  it("over TCP", async () => {
    const answers = await valueOf(function* () {
      yield* Effect.andThen(Sim.node("node", echo), started)
      const socket = yield* Tcp.connect({ host: "node", port: 7 })
      yield* socket.write("there\n")
      const server = yield* Tcp.listen({ port: 7 })
      yield* Effect.forkScoped(server.serve((peer) => peer.pipeTo(peer)))
      return [yield* socket.readLine, yield* plain(() => text(net.connect(7).end("back")))]
    })
    expect(answers).toEqual(["there", "back"])
  })

  it("over UDP, to a multicast group", async () => {
    const answer = await valueOf(function* () {
      yield* Sim.node("node", () => {
        const socket = dgram.createSocket("udp4", (data, from) => socket.send(`${data}!`, from.port, from.address))
        socket.bind(7, () => socket.addMembership("239.1.2.3"))
      })
      yield* started
      const socket = yield* Udp.bind({ host: "0.0.0.0" })
      yield* socket.send("hello", { host: "239.1.2.3", port: 7 })
      return Buffer.from((yield* socket.receive).data).toString()
    })
    expect(answer).toBe("hello!")
  })
})

describe("faults", () => {
  const connected = function* () {
    const host = yield* Sim.node("peer", echo)
    yield* started
    const socket = yield* plain(async () => {
      const socket = net.connect({ host: "peer", port: 7, keepAlive: true, keepAliveInitialDelay: 5000 })
      return once(socket, "connect").then(() => socket)
    })
    return { host, socket, failure: event(socket, "error") }
  }

  it("keep-alive finds a partition", async () => {
    const error = await valueOf(function* () {
      const { failure } = yield* connected()
      yield* Sim.partition("main", "peer")
      return yield* plain(() => failure)
    })
    expect(error).toMatchObject({ code: "ETIMEDOUT", syscall: "read", message: "read ETIMEDOUT" })
  })

  it("a crash resets the connection", async () => {
    const error = await valueOf(function* () {
      const { failure, host } = yield* connected()
      yield* host.crash
      return yield* plain(() => failure)
    })
    expect(error).toMatchObject({ code: "ECONNRESET", errno: -104 })
  })

  it.each([
    ["fetch", fetch],
    ["undici", undici.fetch]
  ])("%s times out in virtual time", async (_, fetch) => {
    const timed = (url) =>
      plain(async () => {
        const start = Date.now()
        const { cause } = await fetch(url).catch((error) => error)
        return [cause.code, Math.round((Date.now() - start) / 1000)]
      })
    const outcomes = await valueOf(function* () {
      yield* Effect.andThen(
        Sim.node("mute", () => net.createServer().listen(80)),
        started
      )
      const headers = yield* timed("http://mute")
      yield* Sim.partition("main", "mute")
      return [headers, yield* timed("http://mute")]
    })
    expect(outcomes).toEqual([
      ["UND_ERR_HEADERS_TIMEOUT", 300],
      ["UND_ERR_CONNECT_TIMEOUT", 10]
    ])
  })

  it("an exception in a request handler fails the run", async () => {
    const crash = () => {
      throw new Error("in the handler")
    }
    for (const module of [http, http2]) {
      const outcome = valueOf(function* () {
        yield* Effect.andThen(
          Sim.node("api", () => module.createServer(crash).listen(80)),
          started
        )
        yield* plain(async () => {
          if (module === http) return fetch("http://api").catch(() => {})
          const session = http2.connect("http://api").on("error", () => {})
          return event(session.request().end(), "error")
        })
      })
      await expect(outcome).rejects.toThrow("in the handler")
    }
  })

  it("a server object that outlives its host listens again", async () => {
    const server = http.createServer((_, response) => response.end("up"))
    const answer = await valueOf(function* () {
      const api = yield* Sim.node("api", () => server.listen(80))
      yield* Effect.all([started, api.restart, started])
      return yield* plain(async () => (await fetch("http://api")).text())
    })
    expect(answer).toBe("up")
  })

  it("a host that is stopped closes its sockets", async () => {
    const heard = await valueOf(function* () {
      const { host, socket } = yield* connected()
      yield* Effect.andThen(started, host.stop)
      return yield* plain(() => text(socket))
    })
    expect(heard).toBe("")
  })

  it("a write that makes headway puts the timeout off", async () => {
    const outcome = await valueOf(
      function* () {
        yield* Effect.andThen(
          Sim.node("sink", () => net.createServer((socket) => socket.resume()).listen(9)),
          started
        )
        return yield* plain(
          () =>
            new Promise((resolve) => {
              const socket = net.connect(9, "sink").setTimeout(3000, () => resolve("timeout"))
              socket.write(Buffer.alloc(2_000_000), () => resolve("written"))
            })
        )
      },
      { faults: Faults.make({ bandwidth: 100_000 }) }
    )
    expect(outcome).toBe("written")
  })

  it("a deadlock names the socket", async () => {
    const outcome = valueOf(function* () {
      yield* Effect.andThen(Sim.node("peer", echo), started)
      yield* plain(() => text(net.connect(7, "peer")))
    })
    await expect(outcome).rejects.toThrow(/read on net.Socket to 10.0.0.2:7/)
  })
})

describe("names", () => {
  const withNames = (task) =>
    valueOf(function* () {
      yield* Sim.node("api", () => {})
      yield* Sim.dns("four.test", "10.9.9.9")
      yield* Sim.dns("flaky.test", { error: "EAI_AGAIN" })
      return yield* plain(task)
    })

  it("lookup follows its options", async () => {
    const answers = await withNames(async () => [
      await copiedLookup("api", { all: true }),
      await dns.promises.lookup("api", { order: "ipv6first" }),
      await dns.promises.lookup("four.test", { family: 6, hints: dns.V4MAPPED }),
      await new Promise((resolve) => dns.lookup("api", 6, (...args) => resolve(args))),
      await dns.promises.lookupService("10.0.0.2", 443),
      await new Promise((resolve) => dns.lookupService("10.0.0.2", 4433, (...args) => resolve(args)))
    ])
    expect(answers).toEqual([
      [
        { address: "10.0.0.2", family: 4 },
        { address: "fd00::2", family: 6 }
      ],
      { address: "fd00::2", family: 6 },
      { address: "::ffff:10.9.9.9", family: 6 },
      [null, "fd00::2", 6],
      { hostname: "api", service: "https" },
      [null, "api", "4433"]
    ])
  })

  it("a failed lookup has Node's error", async () => {
    const errors = await withNames(async () => [
      shape(await event(net.connect(80, "nobody.test"), "error")),
      await dns.promises.lookup("flaky.test").catch(shape)
    ])
    expect(errors).toMatchObject([
      { code: "ENOTFOUND", errno: -3008, hostname: "nobody.test", message: "getaddrinfo ENOTFOUND nobody.test" },
      { code: "EAI_AGAIN", syscall: "getaddrinfo" }
    ])
  })

  it("a resolver answers, fails and cancels", async () => {
    const before = dns.getServers()
    const message = (error) => error.message
    const answers = await withNames(async () => {
      const resolver = new dns.promises.Resolver()
      resolver.setServers(["10.0.0.2:5353"])
      const cancelled = resolver.resolve4("api").catch(message)
      resolver.cancel()
      return [
        await cancelled,
        resolver.getServers(),
        await resolver.resolve4("api", { ttl: true }),
        await new Promise((resolve) => dns.resolve("api", "AAAA", (_, records) => resolve(records))),
        await resolver.reverse("10.9.9.9"),
        await resolver.resolvePtr("2.0.0.10.in-addr.arpa"),
        await resolver.resolveSrv("api").catch(message),
        await resolver.resolveTxt("nobody.test").catch(message)
      ]
    })
    expect(answers).toEqual([
      "queryA ECANCELLED api",
      ["10.0.0.2:5353"],
      [{ address: "10.0.0.2", ttl: 60 }],
      ["fd00::2"],
      ["four.test"],
      ["api"],
      "querySrv ENODATA api",
      "queryTxt ENOTFOUND nobody.test"
    ])
    expect(dns.getServers()).toEqual(before)
  })
})

describe("pools that were made before the run", () => {
  const get = async (module, url, options) => text((await once(module.get(url, options), "response"))[0])
  const through = (dispatcher) => async (origin) =>
    (await dispatcher.request({ origin, path: "/", method: "GET" })).body.text()
  const clients = {
    fetch: () => async (url) => (await fetch(url)).text(),
    "http.globalAgent": () => (url) => get(http, url, {}),
    "an http.Agent":
      (_, agent = new http.Agent({ keepAlive: true, maxSockets: 1 })) =>
      (url) =>
        get(http, url, { agent }),
    "undici's global dispatcher": () => async (url) => (await undici.request(url)).body.text(),
    "an undici Agent": () => through(new undici.Agent()),
    "an undici Pool": (url) => through(new undici.Pool(url, { connections: 1 })),
    "an undici BalancedPool": (url) => through(new undici.BalancedPool([url])),
    "an undici Client": (url) => through(new undici.Client(url))
  }

  it.each(Object.keys(clients))("%s keeps each host, each run and the machine apart", async (name) => {
    const serve = (answer) => http.createServer((_, response) => response.end(answer))
    const real = serve("real")
    const port = await listen(real)
    const url = `http://127.0.0.1:${port}`
    const ask = clients[name](url)
    const program = (label) =>
      Effect.forEach(
        ["a", "b"],
        (host) =>
          Sim.host(
            host,
            plain(async () => {
              await listen(serve(`${label} ${host}`), "127.0.0.1", port)
              const answers = [await ask(url), await sleep(10).then(() => ask(url))]
              // The run ends with a request under way.
              ask(url).catch(() => {})
              return answers
            })
          ).pipe(Effect.flatMap(({ exit }) => Effect.flatten(exit))),
        { concurrency: "unbounded" }
      )
    expect(await ask(url)).toBe("real")
    const [first, second] = await Promise.all([run(program("first")), run(program("second"))])
    const third = await run(program("third"))
    expect([first, second, third].map(({ value }) => value.flat().join())).toEqual(
      ["first", "second", "third"].map((label) => `${label} a,${label} a,${label} b,${label} b`)
    )
    expect([second.digest, third.digest]).toEqual([first.digest, first.digest])
    expect(await ask(url)).toBe("real")
    real.close().closeAllConnections()
  })

  it("https resumes a session within a run, and never across two", async () => {
    const server = https.createServer(identity("server"), (request, response) =>
      response.setHeader("connection", "close").end(String(request.socket.isSessionReused()))
    )
    const twice = async () => {
      await listen(server, "127.0.0.1", 443)
      return [await get(https, "https://localhost", { ca }), await get(https, "https://localhost", { ca })]
    }
    expect([await simulate(twice), await simulate(twice)].join(" ")).toBe("false,true false,true")
  })

  it("the Date header has the host's time, and the machine's afterwards", async () => {
    const year = async () => {
      const server = http.createServer((_, response) => response.end())
      const { headers } = await fetch(`http://127.0.0.1:${await listen(server)}`)
      server.close().closeAllConnections()
      return new Date(headers.get("date")).getFullYear()
    }
    expect([await year(), await simulate(year), await year()]).toEqual(
      [0, 1, 0].map((isSimulated) => (isSimulated ? 2030 : new Date().getFullYear()))
    )
  })
})

describe("what a library keeps from an earlier run", () => {
  it("a socket fails its next write, and closes", async () => {
    const socket = await simulate(async () => {
      const socket = net.connect(await listen(net.createServer()), "127.0.0.1")
      return once(socket, "connect").then(() => socket)
    })
    const reuse = () => Promise.all([event(socket, "error"), event(socket, "close"), socket.write("x")])
    expect((await simulate(reuse))[0]).toMatchObject({ code: "EPIPE", syscall: "write" })
  })

  it("an HTTP/2 session goes away, and refuses the stream", async () => {
    const session = await simulate(async () => {
      const session = http2.connect(`http://127.0.0.1:${await listen(http2.createServer())}`)
      return once(session, "remoteSettings").then(() => session)
    })
    const [, error] = await simulate(() => Promise.all([event(session, "goaway"), event(session.request(), "error")]))
    expect(error.message).toContain("NGHTTP2_REFUSED_STREAM")
  })

  it("nothing keeps a run with open connections in memory", async () => {
    expect(await inFreshProcess(new URL("retained.ts", import.meta.url), { flags: ["--expose-gc"] })).toBeLessThan(3)
  })
})

describe("the real network is out of reach", () => {
  it("loopback is the simulated host's own", async () => {
    const server = net.createServer()
    const port = await listen(server)
    expect(await simulate(() => event(net.connect(port, "127.0.0.1"), "error"))).toMatchObject({ code: "ECONNREFUSED" })
    server.close()
  })

  it("a socket that was opened before the run is refused", async () => {
    const server = net.createServer()
    const port = await listen(server)
    const [stream, datagrams] = [net.connect(port, "127.0.0.1"), dgram.createSocket("udp4").bind(0, "127.0.0.1")]
    await Promise.all([once(stream, "connect"), once(datagrams, "listening")])
    const { port: own } = datagrams.address()
    await expect(simulate(async () => stream.write("x"))).rejects.toThrow(/TCP socket .* is not simulated/)
    await expect(simulate(async () => datagrams.send("x", own, "127.0.0.1"))).rejects.toThrow(/UDP socket/)
    stream.destroy()
    datagrams.close()
    server.close()
  })
})
