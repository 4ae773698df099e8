/** Prints the tables of the real layer, in a network namespace. */
import { execFileSync } from "node:child_process"
import { NodeUv } from "@effect-uv/node"
import * as Effect from "#effect/Effect"
import { assertInNamespace } from "../udp/namespace.ts"
import { commonHosts, tableOf } from "./table.ts"

assertInNamespace()
const ip = (...args: Array<string>): string => execFileSync("ip", args, { encoding: "utf8" })
const run = (hosts: ReadonlyArray<string>) => Effect.runPromise(Effect.provide(tableOf(hosts), NodeUv.layer))

ip("-6", "address", "flush", "dev", "eth0", "scope", "link")
ip("-6", "route", "replace", "fe80::/64", "dev", "eth0")
const eth0 = parseInt(ip("link", "show", "eth0"), 10)
const common = await run(commonHosts(eth0))

// Each interface has the same address, so only the zone tells them apart.
const names = process.env["INTERFACES"]!.split(" ")
names.forEach((name, i) => {
  ip(
    "link",
    "add",
    "name",
    name,
    "index",
    `${100 + i}`,
    "type",
    "veth",
    "peer",
    "name",
    `peer${i}`,
    "index",
    `${200 + i}`
  )
  for (const end of [name, `peer${i}`]) ip("link", "set", "dev", end, "addrgenmode", "none")
  for (const end of [name, `peer${i}`]) ip("link", "set", "dev", end, "up")
  ip("address", "add", "fe80::1/64", "dev", name, "nodad")
})
// The kernel adds the route to an address a moment after the address.
while (ip("-6", "route", "show", "table", "local", "fe80::1").trim().split("\n").length < names.length);
const linkLocal = await run(names.flatMap((name, i) => [`fe80::1%${name}`, `FE80::01%${100 + i}`]))
console.log(JSON.stringify({ common, linkLocal }))
