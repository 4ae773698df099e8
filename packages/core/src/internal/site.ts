/** Where in the user's program a handle was asked for. The stack is only formatted if somebody asks. */
export type Site = { readonly stack?: string }

/** Builds an error with a stack of at most `frames`. Taking a stack costs about a microsecond for each. */
export const withFrames = <A>(frames: number, make: () => A): A => {
  const limit: unknown = Reflect.get(Error, "stackTraceLimit")
  Reflect.set(Error, "stackTraceLimit", frames)
  try {
    return make()
  } finally {
    Reflect.set(Error, "stackTraceLimit", limit)
  }
}

const newError = (): Error => new Error()

/** Up to six of the frames are our own. */
export const captureSite = (): Site => withFrames(8, newError)

// Frames of the effect-uv packages themselves (installed or in this workspace), of dependencies and of the runtime.
const NOT_THE_CALLER = /[\\/]node_modules[\\/]|[\\/]packages[\\/](?:core|node)[\\/](?:src|dist)[\\/]|^node:/

/** `file:line:column` of the nearest frame in the user's code. */
export const formatSite = (site: Site): string | undefined => {
  const places = (site.stack ?? "")
    .split("\n")
    .map((frame) => /^\s*at (?:async )?(?:[^(]* \()?(.+:\d+:\d+)\)?$/.exec(frame)?.[1])
    .filter((place) => place !== undefined)
  const index = places.findIndex((place) => !NOT_THE_CALLER.test(place))
  // The first frame is ours. If it looks like the user's, all are in one bundle with no source map.
  return index > 0 ? places[index]!.replace(/^file:\/\//, "") : undefined
}
