/** Asks name servers, as a stub resolver: each in turn over UDP, and again over TCP if the answer is cut short. */
import * as Effect from "effect/Effect"
import * as Dns from "effect/net/Dns"
import type * as Host from "effect/net/Host"
import * as Result from "effect/Result"
import * as Tcp from "../../../Tcp.ts"
import * as Timer from "../../../Timer.ts"
import * as Udp from "../../../Udp.ts"
import { isUvError } from "../../../UvError.ts"
import { type Answer, decodeAnswer, encodeQuery, type Question, uint16 } from "./message.ts"

export interface NameServer {
  readonly host: string
  readonly port: number
}

export interface Settings {
  readonly servers: ReadonlyArray<NameServer>
  /** Milliseconds for one server to answer. */
  readonly timeout: number
  readonly tries: number
}

/** What each RCODE from 1 on means. */
const CODES: ReadonlyArray<Dns.DnsErrorReason> = [
  "InvalidResponse",
  "ServerFailure",
  "NotFound",
  "Unsupported",
  "Refused"
]

const decode = (message: Uint8Array, question: Question) =>
  Effect.try({ try: () => decodeAnswer(message, question), catch: (cause) => cause })

/** Each query has a socket of its own, so its port is as hard to guess as its id. */
const overUdp = Effect.fnUntraced(function* (server: NameServer, question: Question) {
  const socket = yield* Udp.bind({ family: server.host.includes(":") ? 6 : 4, maxPendingDatagrams: 16 })
  yield* socket.connect(server)
  yield* socket.send(encodeQuery(question))
  for (;;) {
    const answer = yield* decode((yield* socket.receive).data, question)
    if (answer !== undefined) return answer
  }
}, Effect.scoped)

const overTcp = Effect.fnUntraced(function* (server: NameServer, question: Question) {
  const socket = yield* Tcp.connect(server)
  const query = encodeQuery(question)
  yield* socket.write([Uint8Array.from(uint16(query.length)), query])
  const [high, low] = yield* socket.readExactly(2)
  const answer = yield* decode(yield* socket.readExactly(high! * 256 + low!), question)
  return answer === undefined || answer.isTruncated ? yield* Effect.fail(new Error("no whole answer over TCP")) : answer
}, Effect.scoped)

const ask = (
  server: NameServer,
  question: Question,
  timeout: number
): Effect.Effect<Answer, unknown, Tcp.Tcp | Udp.Udp> =>
  Effect.flatMap(Timer.deadline(overUdp(server, question), timeout), (answer) =>
    answer.isTruncated ? Timer.deadline(overTcp(server, question), timeout) : Effect.succeed(answer)
  )

/** A server that cannot be reached counts as one that refuses, as in c-ares. */
const reasonOf = (cause: unknown): Dns.DnsErrorReason => {
  if (!isUvError(cause)) return "InvalidResponse"
  return cause.code === "ETIMEDOUT" ? "Timeout" : cause.syscall === "bind" ? "Unknown" : "Refused"
}

/** Records that Effect cannot represent are left out, unless there are no others. */
export const query = Effect.fnUntraced(function* (
  { servers, timeout, tries }: Settings,
  name: Host.DomainName,
  type: Dns.RecordType
) {
  const error = (reason: Dns.DnsErrorReason, cause?: unknown) =>
    new Dns.DnsError({ reason, method: "resolve", hostname: name, recordType: type, cause })
  let latest: Dns.DnsError | undefined
  for (let attempt = 0; attempt < tries * servers.length; attempt++) {
    const id = crypto.getRandomValues(new Uint16Array(1))[0]!
    const asked = yield* Effect.result(ask(servers[attempt % servers.length]!, { id, name, type }, timeout))
    if (Result.isFailure(asked)) {
      latest = error(reasonOf(asked.failure), asked.failure)
    } else if (asked.success.code !== 0) {
      latest = error(CODES[asked.success.code - 1] ?? "Unknown")
      if (latest.reason === "NotFound") break
    } else {
      const { records } = asked.success
      const usable = records.filter(Result.isSuccess).map(({ success }) => success)
      const skipped = records.find(Result.isFailure)
      return usable.length === 0 && skipped !== undefined ? yield* error("InvalidResponse", skipped.failure) : usable
    }
  }
  return yield* latest!
})
