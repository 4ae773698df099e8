/** SQL in Effect 3. */
import * as SqlMessageStorage from "@effect/cluster/SqlMessageStorage"
import * as SqlRunnerStorage from "@effect/cluster/SqlRunnerStorage"
import { SqlError } from "@effect/sql/SqlError"
import * as Layer from "effect/Layer"

export { layer as reactivity } from "@effect/experimental/Reactivity"
export { make as makeClient, SafeIntegers, SqlClient } from "@effect/sql/SqlClient"
export type { Connection } from "@effect/sql/SqlConnection"
export { makeCompilerSqlite } from "@effect/sql/Statement"
export type { SqlError }

export const sqliteError = (cause: unknown): SqlError => new SqlError({ cause, message: String(cause) })

export const clusterTables = Layer.merge(SqlRunnerStorage.layer, SqlMessageStorage.layer)
