/**
 * Takes from a copy of undici what all its users would otherwise share, by sending one request that goes nowhere.
 *
 * - Its long timeouts are "fast timers": entries of one private list, which one real timer walks twice a second.
 * - Before version 7, its first connection waits for WebAssembly to compile, and later ones do not.
 */
import { type Internal, wrapMethod } from "../net/bindings.ts"
import { builtin } from "../builtin.ts"
import { current, outside } from "../context.ts"
import { stallOn } from "../stall.ts"

const NOWHERE = "http://probe.invalid"
const ignore = (): void => {}

/** Has the methods of every version's handlers. */
const handler = (onError: () => void): object => ({
  ...{ onConnect: ignore, onHeaders: ignore, onData: ignore, onComplete: ignore, onError },
  ...{ onRequestStart: ignore, onResponseStart: ignore, onResponseData: ignore, onResponseEnd: ignore },
  ...{ onResponseError: onError }
})

/** In a simulated process, a fast timer is an ordinary timer of that process. */
const wrapFastTimer = (prototype: object): void => {
  const timers = new WeakMap<object, NodeJS.Timeout>()
  wrapMethod(prototype, "refresh", (self, args, refresh) => {
    const timer = timers.get(self)
    if (timer !== undefined) return void timer.refresh()
    if (current() === undefined) return refresh.apply(self, args)
    timers.set(self, setTimeout(() => self._onTimeout(self._timerArg), self._idleTimeout).unref())
  })
  wrapMethod(prototype, "clear", (self, args, clear) => {
    clearTimeout(timers.get(self))
    timers.delete(self)
    return clear.apply(self, args)
  })
}

/** A fast timer shows itself only by joining the list, so `push` is watched for the length of this call. */
const findFastTimer = (request: () => void): object | undefined => {
  const { push } = Array.prototype
  let found: object | undefined
  Array.prototype.push = function (this: Array<unknown>, ...items: Array<Internal>): number {
    if (items[0]?.constructor?.name === "FastTimer") found = Object.getPrototypeOf(items[0])
    return push.apply(this, items)
  }
  try {
    request()
  } finally {
    Array.prototype.push = push
  }
  return found
}

/** Runs outside the simulation, so a run does not show whether it was the first. Gives a connecting client's keys. */
export const probe = (Client: Internal): ReadonlyArray<symbol> =>
  outside(() => {
    const request = { path: "/", method: "GET" }
    const lookup = (_name: string, _options: object, done: (error: Error) => void): void => done(new Error("a probe"))
    const refused = new Client(NOWHERE, { connect: { lookup } })
    const fastTimer = findFastTimer(() => refused.dispatch(request, handler(ignore)))
    if (fastTimer !== undefined) wrapFastTimer(fastTimer)

    // A socket with no handle fails the request's first write, which comes after the parser is ready.
    const connect = (_options: object, done: (error: null, socket: object) => void): void =>
      queueMicrotask(() => done(null, new (builtin<Internal>("net").Socket)()))
    const parsing = new Client(NOWHERE, { connect })
    const isReady = new Promise<void>((resolve) => parsing.once("connect", resolve).dispatch(request, handler(resolve)))
    void stallOn("undici's parser", isReady).then(() => parsing.destroy(), ignore)
    return Object.getOwnPropertySymbols(refused)
  })
