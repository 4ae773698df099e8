/**
 * The only place that loads koffi, the optional package through which the drivers call the C library.
 *
 * A driver asks `isNativeAvailable` or `requireNative` once, when it opens a handle, and then calls the functions that
 * it declared with `bindings`. Nothing is loaded until the first of those questions.
 */
import { Failure } from "@effect-uv/core/driver/failure"
import { isMainThread } from "node:worker_threads"
import { isBundled, requireFrom } from "../internal/location.ts"

/** What a pointer parameter accepts: memory that JavaScript owns, an address, or NULL. */
export type Pointer = ArrayBufferView | ArrayBuffer | bigint | null

/** The symbols of the running process: the C library, and Node's own `uv_*` and `napi_*`. */
export interface Library {
  /** Binds a function by its C prototype. A variadic argument is passed as its type's name followed by its value. */
  func<F extends (...args: never[]) => unknown>(prototype: string): F
  symbol(name: string): bigint
}

/** The conditions that koffi's poll handle watches and reports. */
export interface PollEvents {
  readonly readable?: boolean
  readonly writable?: boolean
  readonly disconnect?: boolean
}

/** koffi's wrapper of a `uv_poll_t`. Every method but `close` crashes the process once it is closed. */
export interface PollHandle {
  start(events: PollEvents, callback: (status: number, events: Required<PollEvents>) => void): void
  stop(): void
  close(): void
  ref(): void
  unref(): void
}

/** The part of koffi in use. It is declared here so that this package also compiles where koffi is not installed. */
export interface Koffi {
  readonly version: string
  load(path: null): Library
  /** The `errno` that the latest foreign call left. */
  errno(): number
  /** The address of a buffer's first byte, which stays valid for as long as the buffer is reachable. */
  address(memory: ArrayBufferView | ArrayBuffer): bigint
  readonly node: {
    readonly env: unknown
    poll(fd: number, events: PollEvents, callback: () => void): PollHandle
  }
}

interface Loaded {
  readonly koffi: Koffi
  readonly library: Library
}

/** The loaded package, or the reason why there is none. */
let outcome: Loaded | string | undefined

const RTLD_LAZY = 1

/**
 * Node unloads the addons of a worker thread that ends, and only then runs the callbacks of the poll handles that koffi
 * has closed for it, which crashes the process. A hold on the library that is never given up keeps their code in place.
 */
const pinAddon = (library: Library, loadedFiles: ReadonlyArray<string>): void => {
  const dlopen = library.func<(path: string, flags: number) => unknown>("void *dlopen(const char *, int)")
  for (const path of loadedFiles) if (path.endsWith("/koffi.node")) dlopen(path, RTLD_LAZY)
}

/** The version in package.json. Its poll handle is undocumented, and version 2 has other pointers. */
export const KOFFI_VERSION = "3.3.4"

const INSTALL = isBundled
  ? `koffi cannot be bundled, so install koffi@${KOFFI_VERSION} in the bundle's folder or in one above it`
  : "install the optional package koffi"

/** A bundle looks from this package's folder if that is installed: pnpm puts koffi there and not at the top. */
const requireForKoffi = (): NodeJS.Require => {
  const here = requireFrom()
  if (!isBundled) return here
  try {
    const fromPackage = requireFrom(here.resolve("@effect-uv/node/package.json"))
    fromPackage.resolve("koffi")
    return fromPackage
  } catch {
    return here
  }
}

const attempt = (): Loaded | string => {
  // The constants and struct layouts in abi.ts are those of these two platforms.
  if (process.platform !== "linux" || (process.arch !== "x64" && process.arch !== "arm64")) {
    return `it runs on Linux x64 and arm64 only, and this is ${process.platform} ${process.arch}`
  }
  // koffi watches descriptors on Node's own libuv loop. Bun aborts at the attempt, and Deno misses events.
  const runtime = ["bun", "deno"].find((name) => name in process.versions)
  if (runtime !== undefined) return `it runs on Node only, and this is ${runtime}`
  try {
    const load = requireForKoffi()
    const koffi = load("koffi") as Koffi
    if (!koffi.version.startsWith("3.") || typeof koffi.node?.poll !== "function") {
      return `it needs koffi@${KOFFI_VERSION}, and found ${koffi.version}`
    }
    const library = koffi.load(null)
    if (!isMainThread) pinAddon(library, Object.keys(load.cache))
    return { koffi, library }
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "MODULE_NOT_FOUND"
      ? INSTALL
      : `koffi did not load (${String(error).split("\n")[0]})`
  }
}

const load = (): Loaded | string => (outcome ??= attempt())

/** koffi aborts the whole process if a descriptor becomes ready in the turn in which its thread is being stopped. */
const IN_WORKER = "it is off in a worker thread; set EFFECT_UV_NATIVE=1 for one that closes its handles before it ends"

const obstacle = (watches: boolean = true): string | undefined => {
  const setting = process.env["EFFECT_UV_NATIVE"]
  if (setting === "0") return "EFFECT_UV_NATIVE=0 turns it off"
  if (watches && !isMainThread && setting !== "1") return IN_WORKER
  const loaded = load()
  return typeof loaded === "string" ? loaded : undefined
}

/**
 * Whether new handles may use the native path. It never throws. `EFFECT_UV_NATIVE` is read on every call, so one
 * process can open handles both ways; a handle keeps the path that it was opened with.
 */
export const isNativeAvailable = (): boolean => obstacle() === undefined

/**
 * `undefined` where the native path is available, and otherwise the ENOTSUP that tells how to get `feature`. One that
 * `watches` no descriptor is safe in any thread.
 */
export const requireNative = (feature: string, { watches = true } = {}): Failure | undefined => {
  const reason = obstacle(watches)
  return reason === undefined ? undefined : new Failure("ENOTSUP", `${feature} needs the native path: ${reason}`)
}

/**
 * Declares foreign functions, or anything else that needs koffi, to be made on first use and then kept. Call the
 * result only after `isNativeAvailable` or `requireNative` has agreed.
 *
 * @example
 * const libc = bindings((library) => ({ isatty: library.func<(fd: number) => number>("int isatty(int)") }))
 * const isTerminal = (fd: number) => requireNative("isatty") ?? libc().isatty(fd) === 1
 */
export const bindings = <A extends object>(make: (library: Library, koffi: Koffi) => A): (() => A) => {
  let made: A | undefined
  return () => {
    if (made !== undefined) return made
    const loaded = load()
    if (typeof loaded === "string") throw new Error(`A native call was made without the native path: ${loaded}`)
    return (made = make(loaded.library, loaded.koffi))
  }
}

/** koffi itself, on the same terms as any other binding. */
export const koffi: () => Koffi = bindings((_, koffi) => koffi)
