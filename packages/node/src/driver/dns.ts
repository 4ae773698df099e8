import * as system from "node:dns"
import { readFile } from "node:fs"
import type { DnsDriver } from "@effect-uv/core/driver/dns"
import { Failure, isFailure } from "@effect-uv/core/driver/failure"
import { attempt, toFailure } from "../internal/failure.ts"

/** The port of a name or an alias in the text of a services database. */
const findService = (database: string, name: string): number | undefined => {
  for (const line of database.split("\n")) {
    const [official, port = "", ...aliases] = line.replace(/#.*/, "").trim().split(/\s+/)
    if ((official === name || aliases.includes(name)) && /^\d+\//.test(port)) return parseInt(port, 10)
  }
  return undefined
}

export const dns: DnsDriver = {
  lookup: ({ addrConfig, family, name }, done) => {
    // This is a malformed IPv6 address. The C library reads some of those, and sends others to the network as names.
    if (/[:%]/.test(name)) return done(new Failure("EAI_NONAME", "it is neither a name nor an IP address"))
    const started = attempt(() =>
      system.lookup(name, { all: true, family, hints: addrConfig ? system.ADDRCONFIG : 0 }, (error, found) =>
        done(
          error ? toFailure(error) : found.map(({ address, family }) => ({ host: address, family: family as 4 | 6 }))
        )
      )
    )
    if (isFailure(started)) done(started)
  },

  reverse: ({ host, port }, done) => {
    const started = attempt(() =>
      system.lookupService(host, port, (error, hostname, service) =>
        done(error ? toFailure(error) : { hostname, service })
      )
    )
    if (isFailure(started)) done(started)
  },

  // Node's lookup takes no service, so this reads the file that the C library would.
  service: (name, done) =>
    readFile("/etc/services", "utf8", (error, database) => {
      if (error === null) return done(findService(database, name))
      // With no descriptor free, the file may well have the name.
      done(error.code === "EMFILE" || error.code === "ENFILE" ? toFailure(error) : undefined)
    })
}
