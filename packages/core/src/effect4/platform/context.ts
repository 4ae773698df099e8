/** What `layerContext` has besides files, child processes and the terminal. */
import * as Layer from "effect/Layer"
import type { Path } from "effect/Path"
import type { Stdio } from "effect/Stdio"
import type { Os } from "../../Os.ts"
import type { Tty } from "../../Tty.ts"
import { layerPath, layerStdio } from "./layers.ts"

export type Others = Path | Stdio

export const layerOthers: Layer.Layer<Others, never, Os | Tty> = Layer.merge(layerPath, layerStdio)
