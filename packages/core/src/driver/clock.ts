/**
 * Timers with plain callbacks that follow a fiber's `Clock`, for runtimes.
 *
 * @module
 */
export { timersOf } from "../internal/clock.ts"
