/** Checks of the options. Each throws a `BadArgument`. */
import * as Args from "@effect-uv/core/driver/arguments"
import type { ClientOptions, ServerOptions } from "../../NodeHttp.ts"

/** `node:http` takes whole milliseconds, and reads 0 as no limit. */
const positive = (name: string, value: unknown): number => {
  const millis = Math.ceil(Args.millis(name, value))
  if (millis > 0) return millis
  throw new Args.BadArgument(name, "a duration above zero", value)
}

const maxBodyBytes = (options: ServerOptions | ClientOptions): number =>
  Args.limit("maxBodyBytes", options.maxBodyBytes ?? 256 * 1024 * 1024, 0)

export type ServerSettings = Record<Exclude<keyof ServerOptions, "tls">, number>

export const serverSettings = (options: ServerOptions): ServerSettings => ({
  headersTimeout: positive("headersTimeout", Args.record("options", options).headersTimeout ?? 60_000),
  requestTimeout: positive("requestTimeout", options.requestTimeout ?? 300_000),
  keepAliveTimeout: positive("keepAliveTimeout", options.keepAliveTimeout ?? 5000),
  drainTimeout: Args.millis("drainTimeout", options.drainTimeout ?? 5000),
  halfCloseTimeout: positive("halfCloseTimeout", options.halfCloseTimeout ?? 1000),
  maxBodyBytes: maxBodyBytes(options),
  maxHeaderBytes: Args.integer("maxHeaderBytes", options.maxHeaderBytes ?? 16_384, 1)
})

export type ClientSettings = Record<"idleTimeout" | "maxBodyBytes" | "maxConnections", number>

export const clientSettings = (options: ClientOptions): ClientSettings => ({
  idleTimeout: Math.ceil(Args.millis("idleTimeout", Args.record("options", options).idleTimeout ?? 5000)),
  maxBodyBytes: maxBodyBytes(options),
  maxConnections: Args.limit("maxConnections", options.maxConnections ?? Infinity, 1)
})
