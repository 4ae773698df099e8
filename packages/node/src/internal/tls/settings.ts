/** Checks of the options that both sides take. Each throws a `BadArgument`. */
import * as Args from "@effect-uv/core/driver/arguments"
import { domainToASCII } from "node:url"
import type { Options } from "../../NodeTls.ts"
import { wordsOf } from "./error.ts"

export interface Settings {
  readonly alpn: Array<string> | undefined
  readonly handshakeTimeout: number
  readonly requireCloseNotify: boolean
}

/** The list shares the 64 KiB of a ClientHello's extensions with keys and a ticket. */
const MAX_ALPN_BYTES = 32 * 1024

const isProtocol = (name: unknown): boolean => typeof name === "string" && name !== "" && Buffer.byteLength(name) < 256

export const settingsOf = (options: Options): Settings => {
  const { alpn, handshakeTimeout = 30_000, requireCloseNotify = true } = Args.record("options", options)
  if (alpn !== undefined && !(Array.isArray(alpn) && alpn.every(isProtocol))) {
    throw new Args.BadArgument("alpn", "an array of names of 1 to 255 bytes", alpn)
  }
  if (alpn !== undefined && Buffer.byteLength(alpn.join(",")) >= MAX_ALPN_BYTES) {
    throw new Args.BadArgument("alpn", `at most ${MAX_ALPN_BYTES} bytes in all`, {})
  }
  return {
    alpn: alpn?.length ? [...alpn] : undefined,
    handshakeTimeout: Args.millis("handshakeTimeout", handshakeTimeout),
    requireCloseNotify: Args.boolean("requireCloseNotify", requireCloseNotify)
  }
}

/** A name as SNI and certificates have it: in ASCII, with no dot at the end, and an IPv6 address with no zone. */
export const asciiName = (option: string, name: string): string => {
  const bare = name.replace(name.includes(":") ? /%.*/s : /(?<=.)\.$/, "")
  const ascii = /^[ -~]*$/.test(bare) ? bare : domainToASCII(bare)
  if (ascii === "" || ascii.length > 255) throw new Args.BadArgument(option, "a host name of 1 to 255 bytes", name)
  return ascii
}

/** Runs a call of Node's that reads credentials. The error never shows them: Node's own may quote a bad value. */
export const loading = <A>(name: string, load: () => A): A => {
  try {
    return load()
  } catch (thrown) {
    const words = wordsOf(thrown as Error).replace(/\.? Received .*/s, "")
    throw new Args.BadArgument(name, `credentials that load (${words})`, {})
  }
}
