import * as Data from "effect/Data"

/** A prototype whose objects `Equal` compares by their fields. */
export const structural: object = Object.getPrototypeOf(Data.struct({}))
