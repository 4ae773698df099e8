/** What an opened handle, or the failure to open one, adds to its span, in OpenTelemetry's names. */
import type * as Tracer from "effect/Tracer"
import type { Address } from "../Address.ts"
import { isUvError } from "../UvError.ts"
import type { HandleBase } from "./handle.ts"

type Place = Partial<Address> & { readonly path?: string }

/** The facts that handles of one type or another have. */
interface Facts {
  readonly address?: Place
  readonly localAddress?: Place
  readonly remoteAddress?: Place
  readonly path?: unknown
  readonly pid?: unknown
}

const describePlace = (span: Tracer.Span, end: "local" | "peer", place: Place | undefined): void => {
  const address = place?.host ?? place?.path
  if (address) span.attribute(`network.${end}.address`, address)
  if (place?.port !== undefined) span.attribute(`network.${end}.port`, place.port)
}

export const describeHandle = (span: Tracer.Span, handle: HandleBase): void => {
  const { address, path, pid, remoteAddress } = handle as Facts
  const localAddress = address ?? (handle as Facts).localAddress
  const { label, type } = handle
  span.attribute("uv.handle", label)
  span.attribute("uv.handle.type", type)
  if (type === "tcp" || type === "udp") span.attribute("network.transport", type)
  if (localAddress?.family !== undefined) span.attribute("network.type", `ipv${localAddress.family}`)
  if (localAddress?.path || remoteAddress?.path) span.attribute("network.transport", "unix")
  describePlace(span, "local", localAddress)
  describePlace(span, "peer", remoteAddress)
  if (typeof path === "string") span.attribute("file.path", path)
  if (typeof pid === "number") span.attribute("process.pid", pid)
}

export const describeError = (span: Tracer.Span, error: unknown): void => {
  const type = isUvError(error) ? error.code : (error as { readonly _tag?: unknown } | undefined)?._tag
  span.attribute("error.type", typeof type === "string" ? type : "_OTHER")
}
