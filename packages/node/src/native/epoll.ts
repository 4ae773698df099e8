/** Watches a descriptor without touching it. */
import { isFailure, type Result } from "@effect-uv/core/driver/failure"
import { C } from "./abi.ts"
import { failureOf, valueOrFailure } from "./errno.ts"
import { orClose } from "./fd.ts"
import { bindings, type Pointer } from "./load.ts"
import { watchOwned } from "./owner.ts"
import type { Watcher } from "./watcher.ts"

const EPOLL_CTL_ADD = 1
const EPOLLOUT = 4

const libc = bindings((library) => ({
  create: library.func<(flags: number) => number>("int epoll_create1(int)"),
  control: library.func<(epoll: number, operation: number, fd: number, event: Pointer) => number>(
    "int epoll_ctl(int, int, int, void *)"
  )
}))

/**
 * A watcher that is *readable* while `fd` has room, or has failed. libuv would set `O_NONBLOCK` on `fd` and allows one
 * watcher for each number, so it is given an epoll instance that holds `fd`.
 */
export const watchRoom = (fd: number, onRoom: () => void): Result<Watcher> =>
  orClose(valueOrFailure(libc().create(C.O_CLOEXEC)), (epoll) => {
    // A `struct epoll_event` has 12 bytes on x64 and 16 on arm64. The mask comes first in both.
    const failure = failureOf(libc().control(epoll, EPOLL_CTL_ADD, fd, Uint32Array.of(EPOLLOUT, 0, 0, 0)))
    return isFailure(failure) ? failure : watchOwned(epoll, onRoom)
  })
