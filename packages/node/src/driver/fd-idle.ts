import { setImmediate } from "node:timers"
import type { DescriptorDriver } from "@effect-uv/core/driver/handle"
import { own } from "../native/owner.ts"

/** Takes over a descriptor on which nothing waits, such as a socket that is only bound. */
export const idleDescriptor = (fd: number): DescriptorDriver => {
  const release = own(fd)
  return {
    fileno: () => fd,
    setRef: () => {},
    close: (done) => {
      release()
      setImmediate(done)
    }
  }
}
