/** The checks of a spawn's arguments. Each throws a `BadArgument`. */
import type { ForkRequest, ProcessDriver, SpawnRequest } from "../../driver/process.ts"
import type * as Process from "../../Process.ts"
import * as Args from "../arguments.ts"
import { badModule, toUrl } from "../module-url.ts"
import { checkSignal } from "../signal.ts"
import type { SignalName } from "../signals.ts"
import { type Settings, streamSettings } from "../stream/options.ts"
import { listStdio, type Plan, planStdio } from "./stdio.ts"

const KILL_AFTER = 5_000

/** What bounds the memory of a channel. */
export interface ChannelLimits {
  readonly maxMessageBytes: number
  readonly maxPendingMessages: number
  readonly maxPendingBytes: number
}

const LIMITS: ChannelLimits = {
  maxMessageBytes: 128 * 2 ** 20,
  maxPendingMessages: 256,
  maxPendingBytes: 256 * 2 ** 20
}

/** The channel's own messages, such as the receipt for a handle, have to fit. */
const MIN_MESSAGE_BYTES = 64

/** Tells a child the `maxMessageBytes` of its channel, unless that is the default. */
const LIMIT_VARIABLE = "EFFECT_UV_MAX_MESSAGE_BYTES"

const messageLimitIn = (env: ReturnType<ProcessDriver["environment"]>): number => {
  const bytes = Number(env[LIMIT_VARIABLE])
  return bytes >= 1 ? bytes : LIMITS.maxMessageBytes
}

/** The limits of the channel to this process's parent. */
export const inheritedLimits = (driver: ProcessDriver): ChannelLimits => ({
  ...LIMITS,
  maxMessageBytes: messageLimitIn(driver.environment())
})

/** How a child is ended when its scope closes. */
export interface Ending {
  readonly killSignal: SignalName
  readonly killAfter: number
  readonly group: boolean
}

/** A spawn's arguments, checked and with their defaults. */
export interface SpawnSettings {
  readonly request: Omit<SpawnRequest, "stdio">
  readonly fork?: Omit<ForkRequest, keyof SpawnRequest>
  readonly limits: ChannelLimits
  readonly stdio: ReadonlyArray<Plan>
  readonly stream: Settings
  readonly ending: Ending
  /** Whether the caller asked for it, and not only `group`. */
  readonly detached: boolean
}

const text = (name: string, value: unknown): string => {
  if (typeof value !== "string" || value.includes("\0")) throw new Args.BadArgument(name, "a string without NUL", value)
  return value
}

/** `Fs` gives the bytes of a name that is not UTF-8 as these. Node would pass U+FFFD, and so name another file. */
const ESCAPED_BYTE = /[\udc80-\udcff]/u

const utf8 = (name: string, value: unknown): string => {
  if (ESCAPED_BYTE.test(text(name, value))) throw new Args.BadArgument(name, "UTF-8, for a child to be given it", value)
  return value as string
}

const path = (name: string, value: unknown): string => {
  if (value === "") throw new Args.BadArgument(name, "a string that is not empty", value)
  return utf8(name, value)
}

const texts = (name: string, value: unknown): ReadonlyArray<string> => {
  if (!Array.isArray(value)) throw new Args.BadArgument(name, "an array of strings", value)
  return Array.from(value, (each, index) => utf8(`${name}[${index}]`, each))
}

export const signalOrZero = (signal: unknown): SignalName | 0 => (signal === 0 ? 0 : checkSignal("signal", signal))

const environment = (driver: ProcessDriver, { env, extendEnv }: Process.CommonOptions): SpawnRequest["env"] => {
  const isExtended = Args.boolean("extendEnv", extendEnv ?? false)
  if (env === undefined) return undefined
  if (Array.isArray(env)) throw new Args.BadArgument("env", "an object", env)
  for (const [name, value] of Object.entries(Args.record("env", env))) {
    if (!/^[^=\0]+$/.test(name)) throw new Args.BadArgument("a name in env", 'not empty, and without "=" or NUL', name)
    // The value may be a secret, so the error does not show it.
    if (typeof value === "string" && value.includes("\0")) {
      throw new Args.BadArgument("each value in env", "without NUL, unlike that of this name", name)
    }
    if (typeof value === "string" && ESCAPED_BYTE.test(value)) {
      throw new Args.BadArgument("each value in env", "UTF-8, unlike that of this name", name)
    }
    if (value !== undefined) text(`env.${name}`, value)
  }
  const entries = Object.entries(isExtended ? { ...driver.environment(), ...env } : env)
  return Object.fromEntries(entries.filter((entry): entry is [string, string] => entry[1] !== undefined))
}

/** The variables of a child with a channel. */
const withLimit = (driver: ProcessDriver, env: SpawnRequest["env"], bytes: number): SpawnRequest["env"] =>
  messageLimitIn(env ?? driver.environment()) === bytes
    ? env
    : environment(driver, { env: { ...env, [LIMIT_VARIABLE]: String(bytes) }, extendEnv: env === undefined })

const channelLimits = (options: Process.CommonOptions): ChannelLimits => ({
  maxMessageBytes: Args.limit("maxMessageBytes", options.maxMessageBytes ?? LIMITS.maxMessageBytes, MIN_MESSAGE_BYTES),
  maxPendingMessages: Args.integer("maxPendingMessages", options.maxPendingMessages ?? LIMITS.maxPendingMessages, 1),
  maxPendingBytes: Args.limit("maxPendingBytes", options.maxPendingBytes ?? LIMITS.maxPendingBytes, 1)
})

const optional = <A>(name: string, value: unknown, check: (name: string, value: unknown) => A): A | undefined =>
  value === undefined ? undefined : check(name, value)

const id = (name: string, value: unknown): number => Args.integer(name, value, 0)

export const spawnSettings = (
  driver: ProcessDriver,
  file: unknown,
  args: unknown,
  options: Process.SpawnOptions
): SpawnSettings => {
  const group = Args.boolean("group", Args.record("options", options).group ?? false)
  const detached = Args.boolean("detached", options.detached ?? false)
  const stdio = planStdio(options.stdio)
  const limits = channelLimits(options)
  const env = environment(driver, options)
  return {
    request: {
      file: path("file", file),
      args: texts("args", args),
      argv0: optional("argv0", options.argv0, text),
      cwd: optional("cwd", options.cwd, path),
      env: stdio.some(({ type }) => type === "ipc") ? withLimit(driver, env, limits.maxMessageBytes) : env,
      detached: detached || group,
      uid: optional("uid", options.uid, id),
      gid: optional("gid", options.gid, id),
      serialization: Args.oneOf("serialization", options.serialization ?? "advanced", ["advanced", "json"]),
      windowsHide: Args.boolean("windowsHide", options.windowsHide ?? false),
      windowsVerbatimArguments: Args.boolean("windowsVerbatimArguments", options.windowsVerbatimArguments ?? false)
    },
    stdio,
    limits,
    stream: streamSettings(options),
    ending: {
      killSignal: checkSignal("killSignal", options.killSignal ?? "SIGTERM"),
      killAfter: Args.millis("killAfter", options.killAfter ?? KILL_AFTER),
      group
    },
    detached
  }
}

const moduleUrl = (value: unknown): string => {
  if (value === undefined) throw badModule("moduleUrl", value)
  const given = value instanceof URL ? value.href : path("moduleUrl", value)
  const href = toUrl(given)
  if (href.startsWith("file:") && URL.canParse(href)) return new URL(href).href
  throw badModule("moduleUrl", given)
}

export const forkSettings = (
  driver: ProcessDriver,
  url: unknown,
  args: unknown,
  options: Process.ForkOptions
): SpawnSettings => {
  const stdio = listStdio(Args.record("options", options).stdio)
  if (!stdio.includes("ipc")) stdio.push("ipc")
  return {
    ...spawnSettings(driver, moduleUrl(url), args, { ...options, stdio: stdio as Process.Stdio }),
    fork: {
      exportName: text("exportName", options.exportName ?? "default"),
      execArgv: optional("execArgv", options.execArgv, texts)
    }
  }
}

/** Refuses what Node's protocol cannot carry, or would swallow as its own. */
export const checkMessage = (message: unknown): void => {
  if (!["boolean", "number", "object", "string"].includes(typeof message)) {
    throw new Args.BadArgument("message", "a string, a number, a boolean, null or an object", message)
  }
  const cmd = (message as { readonly cmd?: unknown } | null)?.cmd
  if (typeof cmd === "string" && /^NODE_./s.test(cmd)) {
    throw new Args.BadArgument("message.cmd", 'other than "NODE_…", which Node keeps for itself', cmd)
  }
}
