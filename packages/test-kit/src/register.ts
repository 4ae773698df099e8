/**
 * Wraps Node's API now, and not at the first simulated call. Import it before a library that copies a function such as
 * `Date.now` or `crypto.randomBytes` as it loads, or name it in vitest's `setupFiles`. Outside a simulated process every
 * call is still the real one.
 *
 * @example
 * import "@effect-uv/test-kit/register"
 *
 * @module
 */
import { install } from "./node/install.ts"

install()
