/** A `UvError` as the `PlatformError` that @effect/platform-node gives in its place. */
import { badArgument, type PlatformError, systemError, type SystemErrorTag } from "effect/PlatformError"
import { isBadArgument, REASONS } from "../../platform/error.ts"
import type { UvError } from "../../UvError.ts"

const TAGS = new Map<string, SystemErrorTag>([
  ...REASONS,
  ["ENOTEMPTY", "DirectoryNotEmpty"],
  ["EPERM", "PermissionDenied"]
])

export const toPlatformError =
  (module: string, method: string, pathOrDescriptor?: string | number) =>
  (cause: UvError): PlatformError =>
    isBadArgument(cause)
      ? badArgument({ module, method, description: cause.detail, cause })
      : systemError({
          _tag: TAGS.get(cause.code) ?? "Unknown",
          module,
          method,
          pathOrDescriptor,
          syscall: cause.syscall,
          description: cause.message,
          cause
        })
