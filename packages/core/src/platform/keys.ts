/** A terminal's input as key presses, under the names that `node:readline` gives them. */
import type { Key, UserInput } from "#effect/Terminal"
import * as Option from "effect/Option"

const ESC = "\x1b"

/** The keys whose sequence ends in a letter, and those whose sequence is a number and a tilde. */
// prettier-ignore
const LETTERS: Readonly<Record<string, string>> = {
  A: "up", B: "down", C: "right", D: "left", E: "clear", F: "end", H: "home", P: "f1", Q: "f2", R: "f3", S: "f4", Z: "tab"
}
// prettier-ignore
const NUMBERS: Readonly<Record<string, string>> = {
  1: "home", 2: "insert", 3: "delete", 4: "end", 5: "pageup", 6: "pagedown", 7: "home", 8: "end",
  11: "f1", 12: "f2", 13: "f3", 14: "f4", 15: "f5", 17: "f6", 18: "f7", 19: "f8", 20: "f9", 21: "f10", 23: "f11", 24: "f12",
  200: "paste-start", 201: "paste-end"
}
// prettier-ignore
const CONTROLS: ReadonlyMap<string, string> = new Map([
  ["\r", "return"], ["\n", "enter"], ["\t", "tab"], ["\b", "backspace"], ["\x7f", "backspace"], [" ", "space"], [ESC, "escape"]
])

/** What follows ESC. The parameters are bounded, so that no input is held back without limit. */
const SEQUENCE = /^(\[\[|\[|O)([\d;]{0,16})(.?)/su

const plain = (name: string): Key => ({ name, ctrl: false, meta: false, shift: false })

const keyOfCharacter = (character: string, isEscaped: boolean): Key => {
  const named = CONTROLS.get(character)
  if (named !== undefined) return { ...plain(named), meta: isEscaped }
  if (character <= "\x1a" && !isEscaped) {
    return { ...plain(String.fromCharCode(character.charCodeAt(0) + 0x60)), ctrl: true }
  }
  const name = /^[\dA-Za-z]$/.test(character) ? character.toLowerCase() : ""
  return { name, ctrl: false, meta: isEscaped, shift: /^[A-Z]$/.test(character) }
}

const keyOfSequence = (opener: string, parameters: string, final: string): Key => {
  // The Linux console's F1 to F5.
  if (opener === "[[" && /^[A-E]$/.test(final)) return plain(`f${final.charCodeAt(0) - 64}`)
  const numbers = parameters.split(";")
  const isNumbered = /^[~$^]$/.test(final)
  const name = isNumbered ? NUMBERS[numbers[0]!] : LETTERS[/^[a-e]$/.test(final) ? final.toUpperCase() : final]
  const modifiers = (Number(isNumbered ? numbers[1] : numbers.at(-1)) || 1) - 1
  // rxvt says shift and control by the last character.
  const isLower = /^[a-e]$/.test(final)
  return {
    name: name ?? "undefined",
    ctrl: (modifiers & 4) !== 0 || final === "^" || (isLower && opener === "O"),
    meta: (modifiers & 10) !== 0,
    shift: (modifiers & 1) !== 0 || final === "$" || final === "Z" || (isLower && opener === "[")
  }
}

/** The first key and its length, or nothing if more of it may follow. */
const first = (text: string, isComplete: boolean): readonly [UserInput, number] | undefined => {
  const escapes = text.startsWith(ESC + ESC) ? 2 : text.startsWith(ESC) ? 1 : 0
  const rest = text.slice(escapes, escapes + 20)
  const [character] = rest
  if (escapes === 0)
    return [{ input: Option.some(character!), key: keyOfCharacter(character!, false) }, character!.length]
  const escaped = (key: Key, length: number) => [{ input: Option.none(), key }, escapes + length] as const
  const sequence = SEQUENCE.exec(rest)
  if (!isComplete && (character === undefined || sequence?.[3] === "")) return undefined
  if (sequence !== null) return escaped(keyOfSequence(sequence[1]!, sequence[2]!, sequence[3]!), sequence[0].length)
  return escaped(keyOfCharacter(character ?? ESC, true), character?.length ?? 0)
}

/** The keys in `text`, and the start of a sequence at its end. With `isComplete`, that start counts as a key too. */
export const parseKeys = (text: string, isComplete: boolean): { keys: Array<UserInput>; rest: string } => {
  const keys: Array<UserInput> = []
  for (let found; text !== "" && (found = first(text, isComplete)); text = text.slice(found[1])) keys.push(found[0])
  return { keys, rest: text }
}
