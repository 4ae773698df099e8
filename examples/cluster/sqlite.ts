/** An `SqlClient` for one SQLite file that several processes share. libsql is used since it needs no compiler. */
import * as Sql from "#cluster-example/sql"
import * as Effect from "#effect/Effect"
import * as Layer from "#effect/Layer"
import * as Semaphore from "#effect/Semaphore"
import * as Stream from "#effect/Stream"
import Database from "libsql"

const connectionTo = (database: Database.Database) => {
  const run = (sql: string, params: ReadonlyArray<unknown>) =>
    Effect.flatMap(Sql.SafeIntegers, (safeIntegers) =>
      Effect.try({
        try: () => {
          const statement = database.prepare(sql).safeIntegers(safeIntegers)
          if (statement.columns().length > 0) return statement.all([...params]) as Array<Record<string, unknown>>
          statement.run([...params])
          return []
        },
        catch: Sql.sqliteError
      })
    )
  const execute: Sql.Connection["execute"] = (sql, params, transform) =>
    Effect.map(run(sql, params), (rows) => transform?.(rows) ?? rows)
  const executeValues: Sql.Connection["executeValues"] = (sql, params) =>
    Effect.map(run(sql, params), (rows) => rows.map(Object.values))
  const executeStream: Sql.Connection["executeStream"] = (...args) => Stream.fromIterableEffect(execute(...args))
  return {
    execute,
    executeUnprepared: execute,
    executeRaw: run,
    executeValues,
    executeValuesUnprepared: executeValues,
    executeStream
  }
}

export const layer = (path: string): Layer.Layer<Sql.SqlClient> =>
  Layer.effect(
    Sql.SqlClient,
    Effect.gen(function* () {
      const database = yield* Effect.acquireRelease(
        Effect.sync(() => new Database(path)),
        (database) => Effect.sync(() => database.close())
      )
      database.exec("PRAGMA busy_timeout = 10000; PRAGMA journal_mode = WAL")
      const connection = connectionTo(database)
      // There is one connection, so a statement must not fall into another fiber's transaction.
      const turn = yield* Semaphore.make(1)
      const acquirer = Effect.uninterruptibleMask((restore) =>
        restore(turn.take(1)).pipe(Effect.andThen(Effect.addFinalizer(() => turn.release(1))), Effect.as(connection))
      )
      const options = {
        acquirer,
        driver: "libsql",
        compiler: Sql.makeCompilerSqlite(),
        // A transaction that begins as a reader cannot wait for another process's write lock.
        beginTransaction: "BEGIN IMMEDIATE",
        spanAttributes: [["db.system.name", "sqlite"]] as const
      }
      return yield* Sql.makeClient(options)
    })
  ).pipe(Layer.provide(Sql.reactivity))
