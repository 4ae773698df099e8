/** Inside the disk a failed check unwinds the call, as `goto out` does in the kernel. No throw leaves this folder. */
import { Failure, isFailure } from "@effect-uv/core/driver/failure"

export function refuse(code: Failure["code"]): never {
  throw new Failure(code)
}

/** Runs a call and returns what it was refused with, if it was. */
export const attempt = <A>(call: () => A): A | Failure => {
  try {
    return call()
  } catch (thrown) {
    if (isFailure(thrown)) return thrown
    throw thrown
  }
}
