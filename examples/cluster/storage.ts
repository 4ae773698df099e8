/** The cluster's tables and the carts', in SQLite or in PostgreSQL. */
import * as PgClient from "@effect/sql-pg/PgClient"
import { clusterTables, SqlClient, type SqlError } from "#cluster-example/sql"
import * as Effect from "#effect/Effect"
import * as Layer from "#effect/Layer"
import * as Redacted from "effect/Redacted"
import { Items } from "./cart.ts"
import * as Sqlite from "./sqlite.ts"

const items = Layer.effect(
  Items,
  Effect.gen(function* () {
    const sql = yield* SqlClient
    yield* sql`CREATE TABLE IF NOT EXISTS cart_items (cart TEXT, item TEXT, PRIMARY KEY (cart, item))`
    return {
      add: (cart, item) =>
        sql`INSERT INTO cart_items VALUES (${cart}, ${item}) ON CONFLICT DO NOTHING`.pipe(Effect.asVoid, Effect.orDie),
      of: (cart) =>
        sql<{ item: string }>`SELECT item FROM cart_items WHERE cart = ${cart}`.pipe(
          Effect.map((rows) => rows.map(({ item }) => item)),
          Effect.orDie
        )
    }
  })
)

const sql = (database: string): Layer.Layer<SqlClient, SqlError> =>
  /^postgres(ql)?:/.test(database) ? PgClient.layer({ url: Redacted.make(database) }) : Sqlite.layer(database)

/** `database` is a `postgres:` URL, or the path of an SQLite file. */
export const storage = (database: string) => Layer.provide(Layer.merge(clusterTables, items), sql(database))
