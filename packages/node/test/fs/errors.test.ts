import { constants } from "node:os"
import { expect, it } from "vitest"
import { toFailure } from "../../src/internal/failure.ts"

it("names the errors of a quota and of NFS, which libuv does not know", () => {
  const codes = (["EDQUOT", "ESTALE", "ENOENT"] as const).map(
    (name) => toFailure({ errno: -constants.errno[name] }).code
  )
  expect(codes).toEqual(["EDQUOT", "ESTALE", "ENOENT"])
})
