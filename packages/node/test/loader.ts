import { setImmediate as nextTurn } from "node:timers/promises"

/**
 * From Node 22 on, tsx works on the main thread, and leaves hundreds of writes to its cache and a connection in flight when a
 * program starts. A program that counts or uses up its descriptors must wait for them first.
 */
export const loaderIsIdle = async () => {
  do await nextTurn()
  while (process.getActiveResourcesInfo().some((name) => /Req|ConnectWrap/.test(name)))
}

/** What goes before a command to limit its descriptors. The writes to an empty cache would use them all up while it loads. */
export const withDescriptors = (count: number): Array<string> => [
  "sh",
  "-c",
  `ulimit -n ${count}; TSX_DISABLE_CACHE=1 exec "$@"`,
  "sh"
]
