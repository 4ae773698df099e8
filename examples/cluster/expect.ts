import { expect } from "vitest"
import type { Story } from "./story.ts"

export const expectRecovery = ({ after, before, victim }: Story): void => {
  expect(before.map(({ runner }) => runner)).toContain(victim)
  expect(after.map(({ runner }) => runner)).not.toContain(victim)
  expect(after.map(({ items }) => items)).toEqual(before.map(() => ["apple", "bread"]))
}
