import type { Case } from "./case.ts"
import { tcpPair } from "./sockets.ts"
import { endingCases } from "./stream-endings.ts"
import { readCases } from "./stream-read.ts"
import { type MakePair, writeCases } from "./stream-write.ts"

/** What holds for any two connected byte streams. */
export const streamCases = (pair: MakePair): ReadonlyArray<Case> => [...readCases(pair), ...writeCases(pair)]

export const cases: ReadonlyArray<Case> = [...streamCases(tcpPair), ...endingCases]
