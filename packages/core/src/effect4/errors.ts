/** The base class of errors that can be yielded. */
import type * as Cause from "effect/Cause"
import * as Data from "effect/Data"

/** `Data.Error` without its copying of fields. */
export const YieldableError: new (message?: string) => Cause.YieldableError = Object.getPrototypeOf(Data.Error)
