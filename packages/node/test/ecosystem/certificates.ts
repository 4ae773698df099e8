/** The tests' certificates. Each process makes its own, so a child gets them through `pathOf`. */
import { mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { type Identity, makeCertificate } from "./x509.ts"

const issuer = makeCertificate("effect-uv test CA")

const identities = {
  server: makeCertificate("server", { issuer, altNames: ["localhost", "127.0.0.1"] }),
  wildcard: makeCertificate("wildcard", { issuer, altNames: ["*.example.test"] }),
  client: makeCertificate("client", { issuer, altNames: ["client"] }),
  expired: makeCertificate("expired", { issuer, altNames: ["localhost"], notAfter: new Date(Date.now() - 60_000) }),
  stranger: makeCertificate("stranger", { altNames: ["localhost"] })
}

export const ca = issuer.cert

export const identity = (name: keyof typeof identities): Identity => ({ ...identities[name] })

let directory: string | undefined

/** Deletes the files of `pathOf`. A test file calls it, since a Vitest worker is ended without an `exit` event. */
export const removeFiles = (): void => {
  if (directory !== undefined) rmSync(directory, { recursive: true, force: true })
  directory = undefined
}

const writeFiles = (): string => {
  const path = mkdtempSync(join(tmpdir(), "effect-uv-certificates-"))
  process.once("exit", removeFiles)
  writeFileSync(join(path, "ca.pem"), ca)
  for (const [name, { cert, key }] of Object.entries(identities)) {
    writeFileSync(join(path, `${name}.pem`), cert)
    writeFileSync(join(path, `${name}.key`), key)
  }
  return path
}

/** A temporary file for another program to read: `ca.pem`, or an identity's `NAME.pem` or `NAME.key`. */
export const pathOf = (file: string): string => join((directory ??= writeFiles()), file)
