/** Finds replay strings in what people paste: a quoted string, a shell command, a line of a log or a whole report. */

/** Colours, raw or escaped, and line ends that were escaped in JSON or a string literal. */
const ESCAPES = /(?:\p{Cc}|\\u001b|\\x1b)\[[\d;]{0,20}[mK]|\\[nrt]/giu
/** The time that a CI log puts before each line. */
const TIMESTAMP = /^\d{4}-\d\d-\d\dT[\d:.]{8,20}Z/gm
/** The beginning of one that is only the tail of another word. */
const INSIDE_WORD = /(?<=[^\s\u200b=:,"'`*([{<>\p{Pi}\p{Pf}\p{Ps}])uv(?=\d{1,9}\.ey)/gu
/** What no replay string contains. */
const FOREIGN = /[^\w.-]+/g

/** Wrapping puts white space into a string, and beside it a mail's `>`, a comment's `#` or the quotes of joined literals. */
const unwrap = (foreign: string): string => (/[\s\u200b]/.test(foreign) ? "" : foreign)

/** A plan is JSON, so its base64 begins with `ey`. The second form is a damaged string, or one of another format. */
const REPLAY = /uv\d{1,9}\.(?:ey[\w-]*\.[\w-]*\.[\da-f]{8})?/g

/** Each different piece of the text that begins as a replay string does, in order. */
export const findReplays = (pasted: string): ReadonlyArray<string> => {
  const plain = pasted.replace(TIMESTAMP, " ").replace(ESCAPES, " ").replace(INSIDE_WORD, "")
  return [...new Set(plain.replace(FOREIGN, unwrap).match(REPLAY))]
}
