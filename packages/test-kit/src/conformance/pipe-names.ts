/** Unix sockets that have names, and their files. */
import * as Fs from "@effect-uv/core/Fs"
import * as Pipe from "@effect-uv/core/Pipe"
import * as Transfer from "@effect-uv/core/Transfer"
import * as Effect from "#effect/Effect"
import { equal, eventually, fails, matches, openHandles } from "./assert.ts"
import { type Case, test } from "./case.ts"
import { permissions, readText, scratch } from "./fs-support.ts"
import { ifSupported, talk } from "./sockets.ts"

const reaches = (server: Pipe.Server, path: string = server.address.path) =>
  Effect.flatMap(Effect.all([Pipe.connect({ path }), server.accept]), ([client, peer]) => talk(client, peer))

const badOptions: ReadonlyArray<readonly [string, object]> = [
  ["path", { path: "" }],
  ["path", { path: 8080 }],
  ["path", { path: "/tmp/a\0b" }],
  ["path", { path: "/tmp/\ud800" }],
  ["path", { path: "x".repeat(512) }],
  ["ipc", { ipc: 1 }],
  ["maxPendingHandles", { maxPendingHandles: 0 }]
]

export const nameCases: ReadonlyArray<Case> = [
  test("both ends know the server's name, and the client has none", function* () {
    const path = (yield* scratch)("é.sock")
    const server = yield* Pipe.listen({ path })
    const [client, peer] = [yield* Pipe.connect({ path }), yield* server.accept]
    equal([server.address, client.remoteAddress, peer.localAddress], [{ path }, { path }, { path }])
    equal([client.localAddress, peer.remoteAddress], [{ path: "" }, { path: "" }])
    equal([server.type, (yield* Fs.stat(path)).type], ["pipe", "socket"])
    yield* talk(client, peer)
  }),

  test("ten clients connect at once, and each is served", function* () {
    const server = yield* Pipe.listen({ path: (yield* scratch)("s") })
    yield* Effect.forkScoped(server.serve((socket) => socket.pipeTo(socket)))
    const clients = yield* Effect.replicateEffect(Pipe.connect(server.address), 10, { concurrency: "unbounded" })
    for (const [i, client] of clients.entries())
      equal(yield* Effect.andThen(client.write(`${i}\n`), client.readLine), `${i}`)
    equal([yield* server.connectionCount, yield* server.pendingCount], [10, 0])
  }),

  test("a connection past the backlog is closed, as is one that nobody took", function* () {
    const server = yield* Pipe.listen({ path: (yield* scratch)("s"), backlog: 1 })
    const waiting = yield* Pipe.connect(server.address)
    yield* eventually(Effect.map(server.pendingCount, (count) => count === 1))
    yield* fails((yield* Pipe.connect(server.address)).read, "EOF")
    yield* server.close
    yield* fails(waiting.read, "EOF")
  }),

  test("the file goes with the scope, and connections outlive it", function* () {
    const path = (yield* scratch)("s")
    yield* Effect.flip(Effect.scoped(Effect.andThen(Pipe.listen({ path }), Effect.fail("no"))))
    const server = yield* Pipe.listen({ path })
    const [client, peer] = [yield* Pipe.connect({ path }), yield* server.accept]
    yield* server.close
    yield* fails(Fs.stat(path), "ENOENT")
    yield* talk(client, peer)
  }),

  test("a server that closes leaves a newer one's file alone", function* () {
    const path = (yield* scratch)("s")
    const older = yield* Pipe.listen({ path })
    yield* Fs.unlink(path)
    const newer = yield* Pipe.listen({ path })
    yield* fails(older.chmod(0o600), "ENOENT")
    yield* older.close
    yield* reaches(newer)
  }),

  test("a name that is taken is EADDRINUSE, and only a stale socket is ever replaced", function* () {
    const at = yield* scratch
    const path = at("s")
    const first = yield* Pipe.listen({ path, removeOnClose: false })
    equal((yield* fails(Pipe.listen({ path }), "EADDRINUSE")).path, path)
    yield* fails(Pipe.listen({ path, replaceStale: true }), "EADDRINUSE")
    yield* first.close
    yield* fails(Pipe.connect({ path }), "ECONNREFUSED")
    yield* fails(Pipe.listen({ path }), "EADDRINUSE")
    yield* Fs.symlink(path, at("link"))
    yield* Fs.writeFile(at("file"), "precious")
    for (const name of ["link", "file"]) yield* fails(Pipe.listen({ path: at(name), replaceStale: true }), "EADDRINUSE")
    equal(yield* readText(at("file")), "precious")
    yield* reaches(yield* Pipe.listen({ path, replaceStale: true }), at("link"))
  }),

  test("a path that leads to no socket has libuv's errors", function* () {
    const at = yield* scratch
    yield* Fs.writeFile(at("file"), "")
    const { message } = yield* fails(Pipe.connect({ path: at("none") }), "ENOENT")
    equal(message, `connect ENOENT "${at("none")}": no such file or directory`)
    yield* fails(Pipe.connect({ path: at("file") }), "ECONNREFUSED")
    yield* fails(Pipe.listen({ path: at("none/s") }), "EACCES")
    yield* fails(Pipe.listen({ path: at("file/s") }), "ENOTDIR")
  }),

  test("a path of 108 bytes works, and a longer one is never cut short", function* () {
    const path = (yield* scratch)("s").padEnd(108, "s")
    const server = yield* Pipe.listen({ path })
    equal([server.address.path, (yield* Fs.stat(path)).type], [path, "socket"])
    yield* reaches(server)
    for (const long of [`${path}s`, `${path.slice(0, -1)}é`]) {
      yield* fails(Pipe.listen({ path: long }), "EINVAL")
      yield* fails(Pipe.connect({ path: long }), "EINVAL")
    }
  }),

  test("chmod sets or adds permission bits", function* () {
    const path = (yield* scratch)("s")
    const server = yield* Pipe.listen({ path })
    const after = (mode: Pipe.Mode) => Effect.andThen(server.chmod(mode), permissions(path))
    equal([yield* after(0o100), yield* after({ readable: true })], [0o100, 0o544])
    equal([yield* after(0), yield* after({ writable: true })], [0, 0o222])
    equal(yield* after({ readable: true, writable: true }), 0o666)
    for (const bad of [{}, -1, 0o1000, null, "rw"]) yield* fails(server.chmod(bad as never), "EINVAL")
    yield* server.close
    yield* fails(server.chmod(0o600), "EBADF")
  }),

  test("mode is in force when listen returns", function* () {
    const path = (yield* scratch)("s")
    yield* ifSupported(Pipe.listen({ path, mode: 0o600 }))
    equal(yield* permissions(path), 0o600)
  }),

  test("an abstract name has no file, and is free again once closed", function* () {
    const file = (yield* scratch)("s")
    const path = `\0${file}`
    const server = yield* Pipe.listen({ path })
    equal(server.address, { path })
    yield* reaches(server)
    yield* fails(Fs.stat(file), "ENOENT")
    yield* fails(server.chmod(0o600), "EINVAL")
    yield* fails(Pipe.listen({ path, replaceStale: true }), "EADDRINUSE")
    yield* fails(Pipe.listen({ path: `${path}2`, mode: 0o600 }), "EINVAL")
    yield* server.close
    yield* fails(Pipe.connect({ path }), "ECONNREFUSED")
    yield* Pipe.listen({ path })
  }),

  test("a bound socket holds its name, refuses connections, and later listens", function* () {
    const path = (yield* scratch)("s")
    const bound = yield* ifSupported(Pipe.bind({ path }))
    yield* fails(Pipe.bind({ path, replaceStale: true }), "EADDRINUSE")
    yield* fails(Pipe.connect({ path }), "ECONNREFUSED")
    yield* bound.chmod(0o640)
    const server = yield* bound.listen()
    equal([yield* permissions(path), yield* openHandles], [0o640, 1])
    yield* fails(bound.listen(), "EBADF")
    yield* reaches(server)
    yield* server.close
    yield* fails(Fs.stat(path), "ENOENT")
  }),

  test("a bound socket connects under its name, and may try again", function* () {
    const at = yield* scratch
    const bound = yield* ifSupported(Pipe.bind({ path: at("client") }))
    yield* fails(bound.connect({ path: at("s") }), "ENOENT")
    const server = yield* Pipe.listen({ path: at("s") })
    const client = yield* bound.connect(server.address)
    equal([client.localAddress, (yield* server.accept).remoteAddress], [bound.address, bound.address])
    yield* fails(Pipe.bind({ path: at("client"), replaceStale: true }), "EADDRINUSE")
    yield* client.close
    yield* fails(Fs.stat(at("client")), "ENOENT")
  }),

  test("openServer takes over a listener's descriptor, and leaves its file", function* () {
    const path = (yield* scratch)("s")
    const fd = yield* ifSupported(Transfer.detach(yield* Pipe.listen({ path, removeOnClose: false })))
    yield* fails(Pipe.open(fd), "ENOTCONN")
    const server = yield* Pipe.openServer(fd)
    equal(server.address, { path })
    yield* reaches(server)
    yield* server.close
    yield* fails(Pipe.connect({ path }), "ECONNREFUSED")
  }),

  test("bad arguments are EINVAL, and named", function* () {
    const path = (yield* scratch)("s")
    for (const [name, bad] of badOptions) {
      for (const call of [Pipe.listen, Pipe.connect]) {
        matches((yield* fails(call({ path, ...bad }), "EINVAL")).message, new RegExp(`\\(${name} must be`))
      }
    }
    for (const call of [Pipe.listen, Pipe.connect, Pipe.bind]) yield* fails(call(undefined as never), "EINVAL")
    yield* fails(Pipe.listen({ path, mode: 0o7777 }), "EINVAL")
    yield* fails(Pipe.open(1.5), "EINVAL")
    yield* fails(Pipe.open(19_999), "EBADF")
    yield* fails(Fs.stat(path), "ENOENT")
  })
]
