import * as Tcp from "@effect-uv/core/Tcp"
import type { Uv } from "@effect-uv/core/Uv"
import * as NodeUv from "@effect-uv/node/NodeUv"
import * as Leaks from "@effect-uv/test-kit/Leaks"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as Effect from "#effect/Effect"
import type * as Scope from "#effect/Scope"
import { expect, it } from "vitest"
import { onlyErrorsLogged } from "../../../../test/support/effects.ts"

export type Program<A = unknown> = Effect.Effect<A, unknown, Uv | Scope.Scope>

export const runOnNode = <A>(program: Program<A>, signal?: AbortSignal): Promise<A> =>
  Effect.runPromise(Leaks.check(program).pipe(Effect.provide(NodeUv.layer), onlyErrorsLogged), { signal })

export const runSimulated = <A>(program: Program<A>, options: Sim.RunOptions = {}): Promise<A> =>
  Effect.runPromise(
    Effect.flatMap(Sim.run(Leaks.check(program), { seed: 1, quiet: true, ...options }), (run) => run.exit)
  )

export const onNode = (name: string, body: () => Generator): void =>
  it(name, ({ signal }) => runOnNode(Effect.gen(body), signal))

export const simulated = (name: string, body: () => Generator): void =>
  it(`${name} (simulated)`, async () => {
    for (const seed of [1, 2, 3]) await runSimulated(Effect.gen(body), { seed })
  })

/** One test on Node, and one on the simulator. Both fail if a handle is left open. */
export const onBoth = (name: string, body: () => Generator): void => {
  onNode(name, body)
  simulated(name, body)
}

/** Each seed repeats its digest, and no two seeds share one. */
export const expectOneDigestPerSeed = async (program: Program, options: Sim.RunOptions): Promise<void> => {
  const digests = new Set<string>()
  for (const seed of [1, 2, 3]) {
    const run = () => Effect.runPromise(Sim.run(Effect.scoped(program), { ...options, seed, quiet: true }))
    const [first, second] = [await run(), await run()]
    await Effect.runPromise(first.exit)
    expect(second.digest).toBe(first.digest)
    digests.add(first.digest)
  }
  expect(digests.size).toBe(3)
}

export const bytes = (value: string): Uint8Array => new TextEncoder().encode(value)
export const text = (data: Uint8Array): string => new TextDecoder().decode(data)

/** Bytes in which any loss, repeat or swap shows. */
export const pattern = (length: number): Uint8Array => {
  const data = new Uint8Array(length)
  for (let i = 0; i < length; i++) data[i] = Math.imul(i, 0x9e3779b1) >>> 24
  return data
}

export const expectSameBytes = (actual: Uint8Array, expected: Uint8Array): void => {
  expect(actual.length).toBe(expected.length)
  expect(Buffer.compare(actual, expected)).toBe(0)
}

/** Asks each millisecond until the answer is yes: for a state that no event announces. */
export const eventually = <E, R>(question: Effect.Effect<boolean, E, R>): Effect.Effect<void, E, R> =>
  Effect.flatMap(question, (isSo) => (isSo ? Effect.void : Effect.andThen(Effect.sleep(1), eventually(question))))

/** Both ends of a connection over loopback. */
export const tcpPair = Effect.gen(function* () {
  const server = yield* Tcp.listen({ port: 0 })
  const client = yield* Tcp.connect(server.address)
  return { client, peer: yield* server.accept }
})
