import { isFailure } from "../../driver/failure.ts"
import type { OsDriver } from "../../driver/os.ts"

/** Interfaces' indexes by name. Effect's addresses hold an IPv6 zone as the index, and ours as the name. */
export const scopeIdsOf = (driver: OsDriver): ReadonlyMap<string, number> => {
  const found = driver.scopeIds?.()
  return found === undefined || isFailure(found) ? new Map() : found
}
