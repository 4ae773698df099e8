import { wrapDgram } from "./dgram/wrap.ts"
import { wrapLookup } from "./dns/lookup.ts"
import { wrapResolver } from "./dns/resolver.ts"
import { wrapAgents } from "./http/agents.ts"
import { wrapConnections } from "./http/connections.ts"
import { wrapDate } from "./http/date.ts"
import { wrapRelease } from "./http/release.ts"
import { wrapSessions } from "./http/sessions.ts"
import { wrapUndici } from "./http/undici.ts"
import { wrapNet } from "./net/wrap.ts"

/** Wraps Node's network modules. Call it once, outside every simulated process. */
export const wrapNetwork = (): void => {
  for (const wrap of [wrapNet, wrapDgram, wrapLookup, wrapResolver]) wrap()
  for (const wrap of [wrapAgents, wrapUndici, wrapDate, wrapConnections, wrapSessions, wrapRelease]) wrap()
}
