/** A `UvError` as the `PlatformError` that @effect/platform-node gives in its place. */
import { BadArgument, type PlatformError, SystemError, type SystemErrorReason } from "@effect/platform/Error"
import type { UvError } from "../../UvError.ts"

const REASONS: ReadonlyMap<string, SystemErrorReason> = new Map([
  ["EACCES", "PermissionDenied"],
  ["EBUSY", "Busy"],
  ["EEXIST", "AlreadyExists"],
  ["EISDIR", "BadResource"],
  ["ELOOP", "BadResource"],
  ["ENOENT", "NotFound"],
  ["ENOTDIR", "BadResource"]
])

/** Core words every refusal of an argument in one way. The kernel's own `EINVAL` has no such detail. */
const isBadArgument = (error: UvError): boolean =>
  error._tag === "EINVAL" && / must be .*, got /s.test(error.detail ?? "")

export const toPlatformError =
  (module: SystemError["module"], method: string, pathOrDescriptor?: string | number) =>
  (cause: UvError): PlatformError =>
    isBadArgument(cause)
      ? new BadArgument({ module, method, description: cause.detail, cause })
      : new SystemError({
          reason: REASONS.get(cause.code) ?? "Unknown",
          module,
          method,
          pathOrDescriptor,
          syscall: cause.syscall,
          description: cause.message,
          cause
        })
