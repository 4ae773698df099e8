import { spawnSync } from "node:child_process"

/**
 * Compiles a C program that asserts each constant, struct size and member offset against the system's headers, and
 * gives the compiler's errors: none when all agree. The tables have the shapes of `C` and `Struct` in abi.ts.
 */
export const abiMismatches = ({ headers, constants = {}, structs = {} }) => {
  const facts = [
    ...Object.entries(constants),
    ...Object.entries(structs).flatMap(([name, { size, ...members }]) => [
      [`sizeof(struct ${name})`, size],
      ...Object.entries(members).map(([member, offset]) => [`offsetof(struct ${name}, ${member})`, offset])
    ])
  ]
  const program = [
    "#define _GNU_SOURCE",
    ...["stddef.h", ...headers].map((header) => `#include <${header}>`),
    ...facts.map(([fact, value]) => `_Static_assert((${fact}) == ${value}, "${fact} is not ${value}");`)
  ].join("\n")
  const { error, status, stderr } = spawnSync("cc", ["-fsyntax-only", "-xc", "-"], { input: program, encoding: "utf8" })
  if (error) throw error
  return status === 0 ? [] : [stderr]
}
