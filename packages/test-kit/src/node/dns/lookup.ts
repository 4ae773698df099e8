/** `dns.lookup` and `dns.lookupService`, which ask the system's resolver. */
import { isIP } from "@effect-uv/core/Address"
import { type HostAddress, serviceOfPort } from "@effect-uv/core/driver/dns"
import { isFailure } from "@effect-uv/core/driver/failure"
import { errnoOf } from "@effect-uv/core/UvError"
import { makeDns } from "../../driver/dns.ts"
import { toMapped } from "../../world/network.ts"
import { binding, type Internal, statusOf, toAddress, wrapMethod } from "../net/bindings.ts"
import { builtin } from "../builtin.ts"
import { current } from "../context.ts"
import { asEvent } from "../net/events.ts"
import type { NodeProcess } from "../process.ts"

/** The family that comes first, by the name of an order. */
const FIRST: Readonly<Record<string, number>> = { ipv4first: 4, ipv6first: 6 }

export const wrapLookup = (): void => {
  const cares = binding("cares_wrap")
  const dns = builtin<Internal>("dns")

  const select = (found: ReadonlyArray<HostAddress>, family: number, hints: number): Array<string> => {
    const of = (wanted: number): Array<string> =>
      found.filter((address) => wanted === 0 || address.family === wanted).map(({ host }) => host)
    const isMapped = family === 6 && hints & cares.AI_V4MAPPED && (hints & cares.AI_ALL || of(6).length === 0)
    return isMapped ? [...of(6), ...of(4).map(toMapped)] : of(family)
  }

  const getaddrinfo = (node: NodeProcess, request: Internal, hints: number, first: number | undefined): 0 => {
    const { family, hostname: name } = request
    makeDns(node.process).lookup(
      { name, family, addrConfig: false },
      asEvent(node, (found) => {
        if (isFailure(found)) return request.oncomplete(statusOf(found), null)
        const hosts = select(found, family, hints).sort((a, b) => Number(isIP(b) === first) - Number(isIP(a) === first))
        request.oncomplete(hosts.length === 0 ? errnoOf("EAI_NONAME") : 0, hosts)
      })
    )
    return 0
  }

  const getnameinfo = (node: NodeProcess, request: Internal): 0 => {
    const { hostname, port } = request
    makeDns(node.process).reverse(
      toAddress(hostname, port, isIP(hostname) as 4 | 6),
      asEvent(node, (info) =>
        isFailure(info) ? request.oncomplete(statusOf(info)) : request.oncomplete(0, info.hostname, serviceOfPort(port))
      )
    )
    return 0
  }

  wrapMethod(cares, "getaddrinfo", (self, args, original) => {
    const node = current()
    if (node === undefined) return original.apply(self, args)
    const [request, , , hints, order] = args
    // Before Node 20.13 the order is `verbatim`, a boolean.
    const isV4First = order === false || order === cares.DNS_ORDER_IPV4_FIRST
    return getaddrinfo(node, request, hints, isV4First ? 4 : order === cares.DNS_ORDER_IPV6_FIRST ? 6 : undefined)
  })

  wrapMethod(cares, "getnameinfo", (self, args, original) => {
    const node = current()
    return node === undefined ? original.apply(self, args) : getnameinfo(node, args[0])
  })

  // `dns/promises` copies those two functions as it loads, and libraries copy its own. But each call fills in a request,
  // `reject` last, inside a promise's executor. The setter resolves that promise with the simulated answer, and then
  // throws, which skips the real call and leaves a resolved promise as it is.
  const divert = ({ prototype }: Internal, start: (node: NodeProcess, request: Internal) => void): void =>
    void Object.defineProperty(prototype, "reject", {
      configurable: true,
      set(this: Internal, reject: unknown) {
        Object.defineProperty(this, "reject", { value: reject, writable: true, enumerable: true, configurable: true })
        const node = current()
        if (node === undefined) return
        this.resolve(new Promise((resolve, reject) => Object.assign(this, { resolve, reject })))
        start(node, this)
        throw new Error("The simulator answers this lookup")
      }
    })

  /** The options of the `dns.promises.lookup` call in progress, which its request does not hold. */
  let options: Internal
  wrapMethod(dns.promises, "lookup", (self, args, original) => {
    options = args[1]
    try {
      return original.apply(self, args)
    } finally {
      options = undefined
    }
  })
  divert(cares.GetAddrInfoReqWrap, (node, request) => {
    const byFlag = typeof options?.verbatim !== "boolean" ? undefined : options.verbatim ? "verbatim" : "ipv4first"
    getaddrinfo(node, request, options?.hints ?? 0, FIRST[options?.order ?? byFlag ?? dns.getDefaultResultOrder()])
  })
  divert(cares.GetNameInfoReqWrap, getnameinfo)
}
