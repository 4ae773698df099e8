/** Where in the user's code a call came from. */

/** Deep enough to get out of a library. */
const FRAMES = 50
const OWN = /[( ]node:|[\\/]test-kit[\\/](src|dist)[\\/]/

/** An error with the caller's stack. It is formatted only when read. */
export const errorHere = (message: string = ""): Error => {
  const { stackTraceLimit } = Error
  Error.stackTraceLimit = FRAMES
  const error = new Error(message)
  Error.stackTraceLimit = stackTraceLimit
  return error
}

/** The frames of a stack that are neither Node's nor the test kit's, each as `at …`. */
export const framesOf = (error: Error): Array<string> =>
  String(error.stack)
    .split("\n")
    .filter((line) => /^\s+at .*:\d+/.test(line) && !OWN.test(line))
    .map((line) => line.trim())

/** `file:line:column` of the first frame in the user's code, or else of the first in a library. */
export const siteOf = (error: Error): string | undefined => {
  const frames = framesOf(error)
  const frame = frames.find((line) => !line.includes("node_modules")) ?? frames[0]
  return frame?.replace(/^at (?:async )?(?:.*? \((.*)\)|(.*))$/, "$1$2")
}
