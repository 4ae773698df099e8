/** For the packages' tests, whose own manifests have no `#test` import. */
export * from "#test/vitest"
