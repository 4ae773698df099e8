/** The test: a database, the service and a customer on three hosts, with a network that now and then resets. */
import { PGlite } from "@electric-sql/pglite"
import { PGLiteSocketServer } from "@electric-sql/pglite-socket"
import type * as AsyncSim from "@effect-uv/test-kit/AsyncSim"
import * as Faults from "@effect-uv/test-kit/Faults"
import assert from "node:assert/strict"
import pg from "pg"
import { type pay, persist } from "./client.ts"
import { createApp, SCHEMA } from "./service.ts"

export const faults = Faults.combine(Faults.lan, Faults.make({ reset: 0.01 }))

/** Postgres, compiled to WebAssembly. It takes seconds to start, so all runs share it and each empties it. */
export const db = await PGlite.create()

export const checkout = (payment: typeof pay) => async (sim: AsyncSim.Controls) => {
  await sim.foreign("empty the database", () => db.exec(`rollback; drop table if exists charges; ${SCHEMA}`))
  await sim.host("db", () => new PGLiteSocketServer({ db, host: "0.0.0.0", maxConnections: 10 }).start())
  await sim.host("api", () => {
    const pool = new pg.Pool({ host: "db", user: "postgres" }).on("error", () => {})
    createApp(pool).listen(8080)
  })

  await payment("http://api:8080", { account: "shop", cents: 4200 })

  await sim.stopFaults()
  const charges = await (await persist("http://api:8080/charges/shop")).json()
  assert.deepEqual(charges, [4200], `one payment of 4200 was charged as ${charges.join(" + ")}`)
}
