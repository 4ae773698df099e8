/** A prototype whose objects `Equal` compares by their fields. Effect 4 compares all plain objects so. */
export const structural: object = Object.prototype
