/** A name server on loopback, over UDP and TCP. The first label of a name says how it answers. */
import * as Tcp from "@effect-uv/core/Tcp"
import * as Udp from "@effect-uv/core/Udp"
import * as Effect from "effect/Effect"

const u16 = (...values: Array<number>) => values.flatMap((value) => [value >> 8, value & 0xff])
const u32 = (...values: Array<number>) => values.flatMap((value) => u16(value >>> 16, value & 0xffff))
const texts = (...values: Array<string>) => values.flatMap((value) => [Buffer.byteLength(value), ...Buffer.from(value)])
const name = (value: string) => [...texts(...value.split(".")), 0]
/** A compressed name: the one in the question. */
const ASKED = [0xc0, 12]

/** The data of the records, by their type's number. */
const ZONE = {
  1: [
    [192, 0, 2, 1],
    [192, 0, 2, 2]
  ],
  2: [name("ns.test")],
  5: [name("alias.test")],
  6: [[...name("ns.test"), ...texts("first.last"), ...name("test"), ...u32(7, 60, 30, 3_000_000_000, 5)]],
  12: [name("host.test")],
  15: [[...u16(10), ...texts("mail"), ...ASKED]],
  16: [texts("one", "twö")],
  28: [u16(0x2001, 0xdb8, 0, 0, 0, 0, 0, 1)],
  33: [[...u16(1, 2, 8080), ...name("web.test")]],
  35: [[...u16(1, 2), ...texts("s", "SIP+D2U", ""), ...name("sip.test")]],
  52: [[3, 1, 1, 0xab, 0xcd]],
  257: [[128, ...texts("issue"), ...Buffer.from("ca.test")]]
}
const CODES = { failing: 2, missing: 3, refusing: 5 }

const answersTo = (query: Uint8Array, isTcp: boolean): Array<Uint8Array> => {
  const end = query.indexOf(0, 12) + 5
  const [label, type] = [
    Buffer.from(query.subarray(13, 13 + query[12]))
      .toString()
      .toLowerCase(),
    query[end - 4] * 256 + query[end - 3]
  ]
  const message = (flags: number, records: Array<Array<number>>, id = query[0] * 256 + query[1]) =>
    Uint8Array.from([
      ...u16(id, 0x8180 | flags, 1, records.length, 0, 0),
      ...query.subarray(12, end),
      ...records.flatMap((data) => [...ASKED, ...u16(type, 1), ...u32(0), ...u16(data.length), ...data])
    ])
  if (label in CODES) return [message(CODES[label], [])]
  switch (label) {
    case "silent":
      return []
    case "empty":
      return [message(0, [])]
    case "long":
      return [isTcp ? message(0, [texts(...Array(9).fill("x".repeat(255)))]) : message(0x200, [])]
    case "stray":
      return [message(0, [[192, 0, 2, 99]], (query[0] ^ 1) * 256 + query[1]), message(0, ZONE[type])]
    case "cut":
      return [message(0, ZONE[type]).subarray(0, -1)]
    case "loop":
      return [message(0, [[0xc0, end + 12]])]
    default:
      return [message(0, ZONE[type])]
  }
}

/** Gives its address. The port that the system chooses for TCP may be taken for UDP, and then it tries another. */
export const nameServer = (port = 0) =>
  Effect.gen(function* () {
    const tcp = yield* Tcp.listen({ port })
    const udp = yield* Udp.bind(tcp.address)
    const overUdp = Effect.flatMap(udp.receive, ({ data, from }) =>
      Effect.forEach(answersTo(data, false), (answer) => udp.send(answer, from))
    )
    const overTcp = Effect.fnUntraced(function* (socket) {
      const [high, low] = yield* socket.readExactly(2)
      const [answer] = answersTo(yield* socket.readExactly(high * 256 + low), true)
      yield* socket.write([Uint8Array.from(u16(answer.length)), answer])
    })
    yield* Effect.all([Effect.forkScoped(Effect.forever(overUdp)), Effect.forkScoped(tcp.serve(overTcp))])
    return `127.0.0.1:${tcp.address.port}`
  }).pipe(Effect.retry({ times: 5, while: ({ _tag }) => _tag === "EADDRINUSE" }))
