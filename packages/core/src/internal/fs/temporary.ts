/** Files and directories with names that nobody else has. */
import * as Effect from "#effect/Effect"
import type * as Scope from "#effect/Scope"
import * as Random from "effect/Random"
import type * as Fs from "../../Fs.ts"
import type * as UvError from "../../UvError.ts"
import type { Call } from "../call.ts"
import * as check from "./arguments.ts"
import * as calls from "./calls.ts"
import { type FileHandle, open } from "./file.ts"
import { request, type Fs as Tag } from "./service.ts"

const LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
const SUFFIX_LENGTH = 6
const ATTEMPTS = 10_000

const suffix = (number: number): string =>
  Array.from(
    { length: SUFFIX_LENGTH },
    (_, place) => LETTERS[Math.floor(number / LETTERS.length ** place) % LETTERS.length]
  ).join("")

/** Tries names until `create`, which must refuse one that exists, takes one. */
const withFreshName = <A, C extends UvError.Code, R>(
  call: Call<C>,
  prefix: string,
  create: (path: string) => Effect.Effect<A, UvError.UvError<C | "UNKNOWN">, R>
): Effect.Effect<A, UvError.UvError<C | "UNKNOWN">, R> =>
  Effect.flatMap(
    call.check(() => check.path("prefix", prefix, { hasBytePaths: true }).replace(/X{6}$/, "")),
    (stem) => {
      // Adding the count gets past a taken name even if the program's Random repeats itself.
      const attempt = (count: number): Effect.Effect<A, UvError.UvError<C | "UNKNOWN">, R> =>
        Effect.catch(
          Effect.flatMap(Random.next, (fraction) =>
            create(stem + suffix(Math.floor(fraction * LETTERS.length ** SUFFIX_LENGTH) + count))
          ),
          (error) => (error.code === "EEXIST" && count < ATTEMPTS ? attempt(count + 1) : Effect.fail(error))
        )
      // An interrupted caller would never learn the name, and so could not remove what was made.
      return Effect.uninterruptible(attempt(0))
    }
  )

export const mkdtemp = (prefix: string): Effect.Effect<string, Fs.MkdirError, Tag> =>
  withFreshName(calls.mkdtemp, prefix, (path) =>
    Effect.as(
      request(calls.mkdtemp, { path }, (fs) => fs.mkdir.bind(fs, path, 0o700)),
      path
    )
  )

export const mkstemp = (
  prefix: string,
  mode: Fs.Mode = 0o600
): Effect.Effect<FileHandle, Fs.OpenError, Tag | Scope.Scope> =>
  withFreshName(calls.mkstemp, prefix, (path) => open(path, "wx+", mode, calls.mkstemp))
