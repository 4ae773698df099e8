import type { Uname } from "@effect-uv/core/Os"
import type * as Effect from "#effect/Effect"
import * as Args from "../internal/arguments.ts"
import { hostNamed, Refusal, type Sim, type SimError, withProcess } from "../internal/service.ts"
import { logIn, type System, systemOf } from "../world/system.ts"

/** Options of `configureSystem`. What is left out stays as it is. */
export interface SystemOptions {
  /** What `Os.hostname` says. Others still reach it by its own name, which is what it says at first. */
  readonly hostname?: string | undefined
  readonly uname?: Partial<Uname> | undefined
  /** At first 4. A process's `Work` pool has this many threads, counted at its first use. */
  readonly cpus?: number | undefined
  /** Bytes. At first 8 GiB, of which 6 are free, with no limit. They are only reported: nothing runs out. */
  readonly totalMemory?: number | undefined
  readonly freeMemory?: number | undefined
  readonly memoryLimit?: number | undefined
  readonly loadAverage?: readonly [number, number, number] | undefined
  /** Whom the host's program runs as: at first root. The disk checks permissions against it. */
  readonly user?: { readonly name: string; readonly uid: number; readonly gid?: number | undefined } | undefined
  /** Variables for the host's program, on top of `HOME` and `PATH`. */
  readonly env?: Readonly<Record<string, string>> | undefined
}

const MAX_CPUS = 8192

const text = (name: string, value: unknown): string => {
  if (typeof value === "string" && !value.includes("\0")) return value
  throw Args.refusal(name, "a string with no NUL in it", value)
}

const texts = (name: string, value: unknown): Record<string, string> => {
  if (typeof value !== "object" || value === null) throw Args.refusal(name, "an object", value)
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, text(`${name}.${key}`, each)]))
}

const changed = (old: System, options: SystemOptions): System => {
  if (typeof options !== "object" || options === null) throw Args.refusal("options", "an object", options)
  const unknown = Object.keys(options).find((key) => !Object.hasOwn(old, key))
  if (unknown !== undefined) throw new Refusal(`${unknown} is not an option; there are ${Object.keys(old).join(", ")}`)
  const { cpus = old.cpus, loadAverage = old.loadAverage, memoryLimit = old.memoryLimit, user } = options
  if (Args.integer("cpus", cpus, 1) > MAX_CPUS) throw Args.refusal("cpus", `at most ${MAX_CPUS}`, cpus)
  if (!Array.isArray(loadAverage) || loadAverage.length !== 3 || !loadAverage.every((load) => load >= 0)) {
    throw Args.refusal("loadAverage", "three numbers of 0 or more", loadAverage)
  }
  const totalMemory = Args.integer("totalMemory", options.totalMemory ?? old.totalMemory, 1)
  return {
    hostname: text("hostname", options.hostname ?? old.hostname),
    uname: { ...old.uname, ...texts("uname", options.uname ?? {}) },
    cpus,
    totalMemory,
    freeMemory: Math.min(totalMemory, Args.integer("freeMemory", options.freeMemory ?? old.freeMemory, 0)),
    memoryLimit: memoryLimit === undefined ? undefined : Args.integer("memoryLimit", memoryLimit, 1),
    loadAverage: [loadAverage[0], loadAverage[1], loadAverage[2]],
    user:
      user === undefined
        ? old.user
        : {
            name: text("user.name", user?.name),
            uid: Args.integer("user.uid", user.uid, 0),
            gid: Args.integer("user.gid", user.gid ?? user.uid, 0),
            homeDir: user.uid === 0 ? "/root" : `/home/${user.name}`,
            shell: "/bin/sh"
          },
    env: { ...old.env, ...texts("env", options.env ?? {}) }
  }
}

/**
 * Sets what `Os` says on a host, at once and after each restart. Straight after `Sim.host`, it comes before the host's
 * program has taken a step.
 *
 * @example
 * const small = yield* Sim.host("small", server)
 * yield* Sim.configureSystem(small, { cpus: 1, user: { name: "app", uid: 1000 }, env: { PORT: "8080" } })
 */
export const configureSystem = (
  host: string | { readonly name: string },
  options: SystemOptions
): Effect.Effect<void, SimError, Sim> =>
  withProcess("Sim.configureSystem", (caller) => {
    const machine = hostNamed(caller, host)
    const system = systemOf(machine)
    Object.assign(system, changed(system, options))
    for (const process of machine.processes.values()) if (process.parent === undefined) logIn(process)
  })
