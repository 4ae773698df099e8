import * as Effect from "#effect/Effect"
import { digests } from "./digests.ts"

console.log(JSON.stringify(await Effect.runPromise(digests(false))))
