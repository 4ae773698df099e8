import { once } from "node:events"
import type * as net from "node:net"
import type * as Tcp from "@effect-uv/core/Tcp"
import * as platform from "#platform"
import { dial, Expected } from "../support/clients.ts"
import { nodeServer, type Port, uvServer } from "../support/servers.ts"
import type { Run, Workload } from "../workload.ts"

const MIB = 1024 * 1024
const BLOCK = Buffer.alloc(
  MIB,
  Uint8Array.from({ length: 256 }, (_, i) => i)
)

/** The proxy copies what its second connection sends to its first. */
const load = async ({ port }: Port, run: Run): Promise<void> => {
  const expected = new Expected(BLOCK.subarray(0, 256))
  let onProgress = (): void => {}
  await dial(port, (bytes) => (expected.take(bytes), onProgress()))
  const source = await dial(port, () => {})
  const transfer = async (blocks: number): Promise<number> => {
    const end = expected.count + blocks * MIB
    const arrived = new Promise<void>(
      (resolve) => (onProgress = () => (expected.count === end ? resolve() : undefined))
    )
    for (let i = 0; i < blocks; i++) if (!source.write(BLOCK)) await once(source, "drain")
    await arrived
    return blocks
  }
  await transfer(128)
  await run.timed(() => transfer(run.size))
}

let raw: net.Socket | undefined
let ours: Tcp.Socket | undefined

export const workloads: ReadonlyArray<Workload> = [
  {
    id: "bulk",
    title: "Bulk proxy, 1 GiB",
    unit: "MiB",
    size: [1024, "MiB"],
    load,
    contenders: {
      "effect-uv": uvServer((socket) => (ours === undefined ? (ours = socket).closed : socket.pipeTo(ours))),
      "node:net": nodeServer((socket) => (raw === undefined ? (raw = socket) : socket.pipe(raw))),
      "@effect/platform-node": platform.proxy
    },
    targets: [
      { against: "node:net", atLeast: 1 },
      { against: "@effect/platform-node", atLeast: platform.TARGETS.bulk }
    ]
  }
]
