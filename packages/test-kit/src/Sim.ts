/**
 * Runs a program, unchanged, on a deterministic model of Linux: virtual time, seeded fiber order, several hosts, and
 * faults.
 *
 * @example
 * const { exit, digest, replay } = yield* Sim.run(program, { seed: 42, faults: Faults.chaos })
 *
 * @module
 */
export { BrokenInvariant, Deadlock, Livelock, ReplayError, type Waiter } from "./internal/errors.ts"
export type { Outside } from "./internal/execute.ts"
export type { LimitOptions, WorldOptions } from "./internal/plan.ts"
export { Failure } from "./internal/report.ts"
export { type Service, Sim, type SimError } from "./internal/service.ts"
export type { Leak } from "./internal/teardown.ts"
export * from "./sim/checks.ts"
export * from "./sim/determinism.ts"
export * from "./sim/disk.ts"
export * from "./sim/explore.ts"
export * from "./sim/foreign.ts"
export * from "./sim/host.ts"
export * from "./sim/layer.ts"
export * from "./sim/mount.ts"
export * from "./sim/network.ts"
export * from "./sim/node.ts"
export * from "./sim/process.ts"
export * from "./sim/run.ts"
export * from "./sim/sweep.ts"
export * from "./sim/system.ts"
export * from "./sim/tty.ts"
export type { Choice } from "./world/choices.ts"
