import { readFileSync } from "node:fs"
import { fileURLToPath } from "node:url"

export const pathOf = (file: string): string => fileURLToPath(new URL(`certificates/${file}`, import.meta.url))

export const ca = readFileSync(pathOf("ca.pem"))

export const identity = (name: "server" | "wildcard" | "client" | "expired" | "stranger") => ({
  cert: readFileSync(pathOf(`${name}.pem`)),
  key: readFileSync(pathOf(`${name}.key`))
})
