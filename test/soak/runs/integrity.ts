/** Transfers whose every read, accept or receive is interrupted at random. Nothing may be lost, repeated or moved. */
import assert from "node:assert/strict"
import { createHash } from "node:crypto"
import { type ByteStream, Framing, Fs, FsEvent, Pipe, Process, Tcp, Udp } from "@effect-uv/core"
import * as Effect from "#effect/Effect"
import * as Semaphore from "#effect/Semaphore"
import { Hail } from "../interrupt.ts"
import { type Random, type Run, type Setting, type Task, times } from "../run.ts"
import { fresh, streams } from "../streams.ts"

const MIB = 2 ** 20
const anySize = (random: Random): number => 1 + random(2 ** random(18))

/** Writes `size` bytes that never repeat, from one buffer that it overwrites after each write. Gives their digest. */
const pour = (write: (bytes: Uint8Array) => Task, { random, size }: Setting) =>
  Effect.gen(function* () {
    const hash = createHash("sha1")
    const words = new Uint32Array(2 ** 15)
    for (let sent = 0; sent < size;) {
      const piece = new Uint8Array(words.buffer, 0, Math.min(anySize(random), size - sent))
      for (let i = 0; i * 4 < piece.length; i++) words[i] = Math.imul(sent + i * 4, 0x9e3779b1)
      hash.update(piece)
      yield* write(piece)
      sent += piece.length
    }
    return hash.digest("hex")
  })

/** Reads `size` bytes. It hashes each piece some reads later, to find one that was overwritten meanwhile. */
const gather = (read: (most: number) => Task<Uint8Array>, size: number) =>
  Effect.gen(function* () {
    const hash = createHash("sha1")
    const held: Array<Uint8Array> = []
    for (let received = 0; received < size; received += held.at(-1)!.length) {
      if (held.push(yield* read(size - received)) > 8) hash.update(held.shift()!)
    }
    for (const piece of held) hash.update(piece)
    return hash.digest("hex")
  })

const bytes = (kind: keyof typeof streams): Run => ({
  name: `bytes over ${kind}`,
  sizes: [4 * MIB, 256 * MIB],
  body: (setting) =>
    Effect.gen(function* () {
      const { directory, random, size } = setting
      const hail = new Hail(random)
      const [near, far] = yield* streams[kind](directory)
      const read = (most: number) =>
        hail.through(random(4) === 0 ? far.read : far.readExactly(Math.min(most, anySize(random))))
      const writing = Effect.tap(
        pour((piece) => near.write(piece), setting),
        near.end
      )
      const [sent, received] = yield* Effect.all([writing, gather(read, size)], { concurrency: 2 })
      assert.equal(received, sent)
      assert.equal((yield* hail.through(far.readAll())).length, 0)
      return { MiB: size / MIB, interruptions: hail.interruptions }
    })
})

const file: Run = {
  name: "bytes from a file",
  sizes: [2 * MIB, 64 * MIB],
  body: (setting) =>
    Effect.gen(function* () {
      const hail = new Hail(setting.random)
      const path = `${yield* Fs.mkdtempScoped(`${setting.directory}/`)}/file`
      const [writer, reader] = [yield* Fs.open(path, "w"), yield* Fs.open(path, "r")]
      const sent = yield* pour((piece) => writer.write(piece), setting)
      assert.equal(yield* gather(() => hail.through(reader.read(anySize(setting.random))), setting.size), sent)
      return { MiB: setting.size / MIB, interruptions: hail.interruptions }
    })
}

interface Numbered {
  send(index: number): Task
  /** Takes the next number, and may be interrupted only through `hail`. */
  readonly receive: Task<unknown>
}

const decode = (data: Uint8Array): number => Number(new TextDecoder().decode(data))
const say = (stream: ByteStream.ByteStream, index: number) => stream.write(`${index}\n`)

const datagrams = <A>(near: Udp.DatagramSocket<A, A>, far: Udp.DatagramSocket<A, A>, hail: Hail): Numbered => {
  const batch: Array<Udp.Datagram<A>> = []
  let turn = 0
  const more = Effect.suspend(() =>
    turn++ % 4 === 0 ? hail.through(far.receiveBatch) : Effect.map(hail.through(far.receive), (one) => [one])
  )
  return {
    send: (index) => near.send(String(index), far.address),
    receive: Effect.gen(function* () {
      if (batch.length === 0) batch.push(...(yield* more))
      return decode(batch.shift()!.data)
    })
  }
}

const channels: ReadonlyArray<readonly [string, number, (hail: Hail, directory: string) => Task<Numbered>]> = [
  [
    "lines",
    100_000,
    (hail) =>
      Effect.map(streams.TCP(), ([near, far]) => ({
        send: (index) => say(near, index),
        receive: Effect.map(hail.through(far.readLine), Number)
      }))
  ],
  [
    "frames",
    100_000,
    (hail) =>
      Effect.map(streams.TCP(), ([near, far]) => {
        const format = Framing.lengthPrefixed({ prefix: "varint" })
        return {
          send: (index) => Framing.write(near, format, String(index)),
          receive: Effect.map(hail.through(Framing.read(far, format)), decode)
        }
      })
  ],
  [
    "accepts",
    20_000,
    (hail) =>
      Effect.map(Tcp.listen({ port: 0 }), (server) => ({
        send: (index) => Effect.scoped(Effect.flatMap(Tcp.connect(server.address), (client) => say(client, index))),
        receive: Effect.scoped(
          Effect.flatMap(hail.through(server.accept), (socket) =>
            Effect.map(Effect.tap(socket.readLine, socket.reset), Number)
          )
        )
      }))
  ],
  [
    "UDP datagrams",
    100_000,
    (hail) => {
      const bind = Udp.bind({ host: "127.0.0.1" })
      return Effect.zipWith(bind, bind, (near, far) => datagrams(near as never, far as never, hail))
    }
  ],
  [
    "unix datagrams",
    50_000,
    (hail, directory) =>
      Effect.zipWith(Udp.bind({ path: fresh(directory) }), Udp.bind({ path: fresh(directory) }), (near, far) =>
        datagrams(near, far, hail)
      )
  ],
  [
    "seqpacket messages",
    50_000,
    (hail) =>
      Effect.map(Pipe.pair({ type: "seqpacket" }), ([near, far]) => ({
        send: (index) => near.send(String(index)),
        receive: Effect.map(hail.through(far.receive), ({ data }) => decode(data))
      }))
  ],
  [
    "passed handles",
    10_000,
    (hail) =>
      Effect.map(Pipe.pair({ ipc: true }), ([near, far]) => ({
        send: (index) =>
          Effect.scoped(
            Effect.gen(function* () {
              const [kept, passed] = yield* Pipe.pair()
              yield* say(kept, index)
              yield* near.sendHandle(passed, "x")
            })
          ),
        receive: Effect.scoped(
          Effect.flatMap(hail.through(far.receiveHandleOf("pipe")), (socket) => Effect.map(socket.readLine, Number))
        )
      }))
  ],
  [
    "file events",
    20_000,
    (hail, directory) =>
      Effect.gen(function* () {
        const path = yield* Fs.mkdtempScoped(`${directory}/`)
        const watcher = yield* FsEvent.watch(path)
        return {
          send: (index) => Fs.symlink("nowhere", `${path}/${index}`),
          receive: Effect.map(hail.through(watcher.next), ({ filename }) => Number(filename))
        }
      })
  ],
  [
    "IPC messages",
    50_000,
    (hail) => {
      const echo = 'process.on("message", (message) => process.send(message))'
      return Effect.map(
        Process.spawn(process.execPath, ["-e", echo], { stdio: ["ignore", "ignore", "inherit", "ipc"] }),
        ({ ipc }) => ({
          send: (index) => ipc.send(index),
          receive: Effect.map(hail.through(ipc.receive), ({ message }) => message)
        })
      )
    }
  ]
]

const numbered = ([name, count, open]: (typeof channels)[number]): Run => ({
  name,
  sizes: [count / 100, count],
  body: ({ directory, random, size }) =>
    Effect.gen(function* () {
      const hail = new Hail(random)
      const { receive, send } = yield* open(hail, directory)
      // Few enough at a time that the kernel has no reason to drop a datagram.
      const window = yield* Semaphore.make(32)
      const sending = times(size, 1, (index) => Effect.andThen(window.take(1), send(index)))
      const receiving = times(size, 1, (index) =>
        Effect.flatMap(receive, (found) => (assert.equal(found, index), window.release(1)))
      )
      yield* Effect.all([receiving, sending], { concurrency: 2 })
      return { count: size, interruptions: hail.interruptions }
    })
})

const lastWords: Run = {
  name: "the output of children that have exited",
  sizes: [10, 500],
  body: ({ random, size }) => {
    const hail = new Hail(random)
    const one = Effect.gen(function* () {
      const count = 1 + random(15_000)
      const child = yield* Process.spawn("seq", [String(count)])
      yield* hail.through(child.exit)
      const expected = Array.from({ length: count }, (_, index) => `${index + 1}\n`).join("")
      assert.equal(new TextDecoder().decode(yield* hail.through(child.stdout.readAll())), expected)
    })
    return Effect.map(
      times(size, 4, () => one),
      () => ({ children: size, interruptions: hail.interruptions })
    )
  }
}

export const runs: ReadonlyArray<Run> = [
  ...(Object.keys(streams) as Array<keyof typeof streams>).map(bytes),
  file,
  ...channels.map(numbered),
  lastWords
]
