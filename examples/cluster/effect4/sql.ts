/** SQL in Effect 4. */
import * as NodeCrypto from "@effect/platform-node/NodeCrypto"
import * as SqlMessageStorage from "effect/cluster/SqlMessageStorage"
import * as SqlRunnerStorage from "effect/cluster/SqlRunnerStorage"
import * as Layer from "effect/Layer"
import { classifySqliteError, SqlError } from "effect/sql/SqlError"

export { layer as reactivity } from "effect/reactivity/Reactivity"
export { make as makeClient, SafeIntegers, SqlClient } from "effect/sql/SqlClient"
export type { Connection } from "effect/sql/SqlConnection"
export { makeCompilerSqlite } from "effect/sql/Statement"
export type { SqlError }

export const sqliteError = (cause: unknown): SqlError => new SqlError({ reason: classifySqliteError(cause) })

export const clusterTables = Layer.merge(
  SqlRunnerStorage.layer,
  Layer.provide(SqlMessageStorage.layer, NodeCrypto.layerDigest)
)
