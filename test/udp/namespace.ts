import { readlinkSync } from "node:fs"
import { fileURLToPath } from "node:url"
import { Process } from "@effect-uv/core"
import { NodeUv } from "@effect-uv/node"
import * as Effect from "#effect/Effect"

/** A network whose only cable leads back into the same namespace, to an interface with no address. */
const SETUP = `
  ip link set lo up
  ip link add eth0 type veth peer name nowhere
  echo 1 > /proc/sys/net/ipv6/conf/nowhere/disable_ipv6
  echo 0 > /proc/sys/net/ipv6/conf/eth0/accept_dad
  echo 100 > /proc/sys/net/ipv4/neigh/eth0/retrans_time_ms
  ip address add 10.0.0.1/8 broadcast + dev eth0
  ip address add fd00::1/64 dev eth0 nodad
  ip link set nowhere up
  ip link set eth0 up
  ip route add default dev eth0
  until ip -6 route show table local | grep -q ff00::/8; do sleep 0.05; done
  exec "$@"`

const namespace = (): string => readlinkSync("/proc/self/ns/net")

/** Runs a script in a new network namespace, and gives its output. */
export const runInNamespace = (
  script: URL,
  env: Readonly<Record<string, string>> = {}
): Effect.Effect<string, unknown> => {
  const node = [process.execPath, "--conditions=effect-uv-source", "--import=tsx", fileURLToPath(script)]
  return Process.run("unshare", ["--net", "sh", "-ec", SETUP, "sh", ...node], {
    env: { ...process.env, ...env, OUTER_NAMESPACE: namespace() }
  }).pipe(
    Effect.flatMap(({ code, stderr, stdout }) =>
      code === 0 ? Effect.succeed(Buffer.from(stdout).toString()) : Effect.fail(Buffer.from(stderr).toString())
    ),
    Effect.provide(NodeUv.layer)
  )
}

/** Throws in a script that `runInNamespace` did not start. */
export const assertInNamespace = (): void => {
  if ((process.env["OUTER_NAMESPACE"] ?? namespace()) === namespace()) throw new Error("Run it with pnpm test:system.")
}
