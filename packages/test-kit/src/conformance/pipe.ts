import * as Pipe from "@effect-uv/core/Pipe"
import * as Effect from "#effect/Effect"
import type { Case } from "./case.ts"
import { messageCases } from "./pipe-messages.ts"
import { nameCases } from "./pipe-names.ts"
import { pairCases } from "./pipe-pairs.ts"
import { passingCases } from "./pipe-passing.ts"
import { streamCases } from "./stream.ts"

const overPair = streamCases((options) => Effect.map(Pipe.pair(options), ([client, peer]) => ({ client, peer })))

export const cases: ReadonlyArray<Case> = [...nameCases, ...pairCases, ...messageCases, ...passingCases, ...overPair]
