import type { Case } from "./case.ts"

export const cases: ReadonlyArray<Case> = []
