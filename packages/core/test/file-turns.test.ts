import { describe, expect, it } from "vitest"
import { Turns } from "../src/internal/fs/turns.ts"

/** Turns over a pool in which every call starts at once, and ends when the test says. */
const file = () => {
  const log = []
  const enders = {}
  const turns = new Turns({ pool: { submit: (_, __, start, done) => (start(done), () => false) } })
  const call = (name, isShared = false) =>
    turns.take(
      name,
      isShared,
      (done) => void (log.push(`${name} starts`), (enders[name] = done)),
      (result) => log.push(`${name} ${result?.code ?? "ends"}`)
    )
  return { call, end: (name) => enders[name](), taken: () => log.splice(0), turns }
}

describe("the calls on one descriptor", () => {
  it("run in order, and only shared ones overlap", () => {
    const { call, end, taken } = file()
    for (const name of ["read 1", "read 2", "write", "read 3"]) call(name, name !== "write")
    expect(taken()).toEqual(["read 1 starts", "read 2 starts"])
    end("read 2")
    expect(taken()).toEqual(["read 2 ends"])
    end("read 1")
    expect(taken()).toEqual(["read 1 ends", "write starts"])
    end("write")
    expect(taken()).toEqual(["write ends", "read 3 starts"])
  })

  it("can be withdrawn until they start", () => {
    const { call, taken } = file()
    const [running, waiting] = [call("read 1", true), call("write"), call("read 2", true)]
    expect([running(), waiting()]).toEqual([false, true])
    expect(taken()).toEqual(["read 1 starts", "read 2 starts"])
  })

  it("hold up the close while one runs, and the rest are cancelled", () => {
    const { call, end, taken, turns } = file()
    let isClosed = false
    for (const name of ["first", "second"]) call(name)
    turns.drain(() => (isClosed = true))
    expect([taken(), isClosed]).toEqual([["first starts", "second ECANCELED"], false])
    end("first")
    expect([taken(), isClosed]).toEqual([["first ends"], true])
  })
})
