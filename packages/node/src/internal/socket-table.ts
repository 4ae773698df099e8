/** What Linux's /proc says of a socket: the way to examine one without the native path. */
import { readFileSync } from "node:fs"
import { isFailure } from "@effect-uv/core/driver/failure"
import { attempt } from "./failure.ts"

export type Table = "unix" | "tcp" | "tcp6" | "udp" | "udp6"

/** The columns of a socket's row. An IP socket has one only once it is bound. */
export const rowOf = (table: Table, inode: number): ReadonlyArray<string> | undefined => {
  const text = attempt(() => readFileSync(`/proc/self/net/${table}`, "latin1"))
  if (isFailure(text)) return undefined
  return text
    .split("\n")
    .filter((line) => line.includes(String(inode)))
    .map((line) => line.trim().split(/\s+/))
    .find((columns) => columns[table === "unix" ? 6 : 9] === String(inode))
}
