/** An ordinary express and pg service. Nothing here knows of effect-uv. */
import express, { type Express } from "express"
import type { Pool } from "pg"

export const SCHEMA = "create table charges (account text not null, cents int not null, key text unique)"

export const createApp = (pool: Pool): Express =>
  express()
    .use(express.json())
    .post("/charges", async (request, response) => {
      const { account, cents } = request.body ?? {}
      if (typeof account !== "string" || !Number.isInteger(cents) || cents <= 0) {
        return response.status(400).json({ error: "a charge needs an account and a positive number of cents" })
      }
      // A charge whose key has been seen is a repeat. One without a key never is.
      const values = [account, cents, request.get("idempotency-key")]
      await pool.query("insert into charges values ($1, $2, $3) on conflict (key) do nothing", values)
      return response.status(201).end()
    })
    .get("/charges/:account", async (request, response) => {
      const { rows } = await pool.query("select cents from charges where account = $1", [request.params.account])
      response.json(rows.map(({ cents }) => cents))
    })
