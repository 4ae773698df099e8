/** The base class of errors that can be yielded. */
export { YieldableError } from "effect/Cause"
