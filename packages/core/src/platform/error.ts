/** What a `UvError` means to the platform, in both majors. */
import type { UvError } from "../UvError.ts"

type Reason = "AlreadyExists" | "BadResource" | "Busy" | "NotFound" | "PermissionDenied"

export const REASONS: ReadonlyMap<string, Reason> = new Map([
  ["EACCES", "PermissionDenied"],
  ["EBUSY", "Busy"],
  ["EEXIST", "AlreadyExists"],
  ["EISDIR", "BadResource"],
  ["ELOOP", "BadResource"],
  ["ENOENT", "NotFound"],
  ["ENOTDIR", "BadResource"]
])

/** Core words every refusal of an argument in one way. The kernel's own `EINVAL` has no such detail. */
export const isBadArgument = (error: UvError): boolean =>
  error._tag === "EINVAL" && / must be .*, got /s.test(error.detail ?? "")
