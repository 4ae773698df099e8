/** How a program names a module for a thread or a child. */
import { BadArgument } from "./arguments.ts"

/** Turns an absolute path into a URL. It leaves anything else as it is, and a name that is not text, which has no URL. */
export const toUrl = (given: string): string =>
  /^\/\P{Cs}*$/u.test(given) ? `file://${given.split("/").map(encodeURIComponent).join("/")}` : given

const EXPECTED = 'an absolute path or a URL such as new URL("./job.js", import.meta.url)'
const IN_A_BUNDLE = " (a CommonJS bundle has no import.meta.url: use __filename or __dirname, or bundle as ESM)"

export const badModule = (name: string, given: unknown): BadArgument =>
  new BadArgument(name, given === undefined ? EXPECTED + IN_A_BUNDLE : EXPECTED, given)
