/** A `UvError` as the `PlatformError` that @effect/platform-node gives in its place. */
import { BadArgument, type PlatformError, SystemError } from "@effect/platform/Error"
import { isBadArgument, REASONS } from "../../platform/error.ts"
import type { UvError } from "../../UvError.ts"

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
