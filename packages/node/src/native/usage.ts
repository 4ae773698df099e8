/** `getrusage` for one thread, which Node does not offer. */
import type { Result } from "@effect-uv/core/driver/failure"
import type { ResourceUsage } from "@effect-uv/core/driver/os"
import { failureOf } from "./errno.ts"
import { bindings, type Pointer, requireNative } from "./load.ts"

const RUSAGE_THREAD = 1
/** `struct rusage` is two `timeval`s and fourteen `long`s. */
const WORDS = 18

const libc = bindings((library) => ({
  getrusage: library.func<(who: number, usage: Pointer) => number>("int getrusage(int, void *)")
}))

export const threadUsage = (): Result<ResourceUsage> => {
  const usage = new BigInt64Array(WORDS)
  const word = (index: number): number => Number(usage[index])
  return (
    requireNative("a thread's resource usage", { watches: false }) ??
    failureOf(libc().getrusage(RUSAGE_THREAD, usage)) ?? {
      userMicros: word(0) * 1e6 + word(1),
      systemMicros: word(2) * 1e6 + word(3),
      maxResident: word(4) * 1024,
      minorFaults: word(8),
      majorFaults: word(9),
      blocksRead: word(11),
      blocksWritten: word(12),
      voluntarySwitches: word(16),
      involuntarySwitches: word(17)
    }
  )
}
