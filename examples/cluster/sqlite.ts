/** An `SqlClient` for one SQLite file that several processes share. libsql is used since it needs no compiler. */
import * as Reactivity from "@effect/experimental/Reactivity"
import * as SqlClient from "@effect/sql/SqlClient"
import type { Connection } from "@effect/sql/SqlConnection"
import { SqlError } from "@effect/sql/SqlError"
import * as Statement from "@effect/sql/Statement"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Stream from "effect/Stream"
import Database from "libsql"

const connectionTo = (database: Database.Database): Connection => {
  const run = (sql: string, params: ReadonlyArray<unknown>) =>
    Effect.withFiberRuntime<Array<Record<string, unknown>>, SqlError>((fiber) =>
      Effect.try({
        try: () => {
          const statement = database
            .prepare(sql)
            .safeIntegers(Context.get(fiber.currentContext, SqlClient.SafeIntegers))
          if (statement.columns().length > 0) return statement.all([...params]) as Array<Record<string, unknown>>
          statement.run([...params])
          return []
        },
        catch: (cause) => new SqlError({ cause, message: String(cause) })
      })
    )
  const execute: Connection["execute"] = (sql, params, transform) =>
    Effect.map(run(sql, params), (rows) => transform?.(rows) ?? rows)
  return {
    execute,
    executeUnprepared: execute,
    executeRaw: run,
    executeValues: (sql, params) => Effect.map(run(sql, params), (rows) => rows.map(Object.values)),
    executeStream: (...args) => Stream.fromIterableEffect(execute(...args))
  }
}

export const layer = (path: string): Layer.Layer<SqlClient.SqlClient> =>
  Layer.scoped(
    SqlClient.SqlClient,
    Effect.gen(function* () {
      const database = yield* Effect.acquireRelease(
        Effect.sync(() => new Database(path)),
        (database) => Effect.sync(() => database.close())
      )
      database.exec("PRAGMA busy_timeout = 10000; PRAGMA journal_mode = WAL")
      const connection = connectionTo(database)
      // There is one connection, so a statement must not fall into another fiber's transaction.
      const turn = yield* Effect.makeSemaphore(1)
      const acquirer = Effect.uninterruptibleMask((restore) =>
        restore(turn.take(1)).pipe(Effect.zipRight(Effect.addFinalizer(() => turn.release(1))), Effect.as(connection))
      )
      return yield* SqlClient.make({
        acquirer,
        compiler: Statement.makeCompilerSqlite(),
        // A transaction that begins as a reader cannot wait for another process's write lock.
        beginTransaction: "BEGIN IMMEDIATE",
        spanAttributes: [["db.system.name", "sqlite"]]
      })
    })
  ).pipe(Layer.provide(Reactivity.layer))
