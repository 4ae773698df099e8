import type { DnsDriver, HostAddress } from "@effect-uv/core/driver/dns"
import { Failure } from "@effect-uv/core/driver/failure"
import { findName, nameOf } from "../world/names.ts"
import type { Process } from "../world/process.ts"

/** Microseconds that a query takes. */
const QUERY_TIME = 100

const toAddress = (host: string): HostAddress => ({ host, family: host.includes(":") ? 6 : 4 })

export const makeDns = (process: Process): DnsDriver => {
  const { host, world } = process

  /** Answers after the query's time, unless a fault strikes. */
  const query = (
    call: string,
    subject: string,
    isLocal: boolean,
    delay: number,
    answer: (failure?: Failure) => void
  ) => {
    world.trace.note(host, call, subject)
    let failure = process.syscall(call)
    let micros = delay + world.cost(QUERY_TIME)
    if (!isLocal) {
      micros += world.dice.delay("dnsSlow", "dnsDelay", host, `the lookup of ${subject} is late`)
      if (world.dice.strikes("dnsFailure", host, `the lookup of ${subject} fails`)) failure ??= new Failure("EAI_AGAIN")
    }
    process.after(micros, () => answer(failure))
  }

  return {
    lookup: ({ family, name }, done) => {
      const { answer, delay, isLocal } = findName(host, name, family)
      query("getaddrinfo", name, isLocal, delay, (failure) =>
        done(failure ?? (typeof answer === "string" ? new Failure(answer) : answer.map(toAddress)))
      )
    },
    reverse: (address, done) => {
      const hostname = nameOf(host, address.host)
      query("getnameinfo", address.host, hostname === "localhost", 0, (failure) =>
        done(failure ?? (hostname === undefined ? new Failure("EAI_NONAME") : { hostname, service: "" }))
      )
    },
    service: (_name, done) => done(undefined)
  }
}
