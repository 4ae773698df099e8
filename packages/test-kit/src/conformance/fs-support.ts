import * as Fs from "@effect-uv/core/Fs"
import * as Effect from "#effect/Effect"
import type * as Scope from "#effect/Scope"
import { text } from "./assert.ts"

/** A temporary directory until the case ends, as the way to name what is in it. */
export const scratch: Effect.Effect<(name?: string) => string, Fs.MkdirError, Fs.Fs | Scope.Scope> = Effect.map(
  Fs.mkdtempScoped("/tmp/effect-uv-"),
  (directory) => (name) => (name === undefined ? directory : `${directory}/${name}`)
)

export const readText = (path: string): Effect.Effect<string, Fs.ReadFileError, Fs.Fs> =>
  Effect.map(Fs.readFile(path), text)

export const permissions = (path: string): Effect.Effect<number, Fs.PathError, Fs.Fs> =>
  Effect.map(Fs.stat(path), ({ mode }) => mode & 0o7777)
