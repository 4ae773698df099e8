/**
 * One command a line, and one answer a line.
 *
 *     SET key value      OK
 *     GET key            VALUE value, or NONE
 *     ADD key n [id]     VALUE sum. With an id, a repeat of the command adds nothing and gets the first answer.
 *
 * Anything else gets `ERROR` and the reason. A primary passes each write on to its replicas as `COPY number command`.
 */
import * as Result from "#effect/Result"

export type Command =
  | { readonly _tag: "Get"; readonly key: string }
  | { readonly _tag: "Set"; readonly key: string; readonly value: string }
  | { readonly _tag: "Add"; readonly key: string; readonly amount: number; readonly id: string | undefined }

/** The longest line that a server takes. */
export const MAX_LINE_BYTES = 64 * 1024

export const parse = (line: string): Result.Result<Command, string> => {
  const [, verb = "", key, rest = ""] = /^\s*(\S+)(?:\s+(\S+))?(?:\s(.*))?$/s.exec(line) ?? []
  const [amount = "", id, extra] = rest.trim().split(/\s+/)
  switch (verb.toUpperCase()) {
    case "GET":
      return key !== undefined && amount === "" ? Result.succeed({ _tag: "Get", key }) : Result.fail("usage: GET key")
    case "SET":
      return key !== undefined && rest !== ""
        ? Result.succeed({ _tag: "Set", key, value: rest })
        : Result.fail("usage: SET key value")
    case "ADD":
      return key !== undefined && /^-?\d{1,15}$/.test(amount) && extra === undefined
        ? Result.succeed({ _tag: "Add", key, amount: Number(amount), id })
        : Result.fail("usage: ADD key integer [id]")
    default:
      return Result.fail("the commands are GET, SET and ADD")
  }
}
