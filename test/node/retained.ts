/** Ends 20 runs with requests under way, and prints how many of their worlds survive a garbage collection. */
import * as Sim from "@effect-uv/test-kit/Sim"
import * as Effect from "#effect/Effect"
import { once } from "node:events"
import * as http from "node:http"
import * as http2 from "node:http2"
import { setImmediate as turn } from "node:timers/promises"
import { listen, plain, run } from "./support.ts"

const leaveOpen = async (): Promise<void> => {
  const [first, second] = [http.createServer(), http2.createServer()]
  http.get(`http://127.0.0.1:${await listen(first)}`)
  await once(first, "request")
  const session = http2.connect(`http://127.0.0.1:${await listen(second)}`)
  await once(session, "localSettings")
  session.request()
  await once(second, "stream")
}

const worlds: Array<WeakRef<object>> = []
const note = Effect.map(Sim.Sim, ({ process }) => worlds.push(new WeakRef(process.world)))
for (let i = 0; i < 20; i++) await run(Effect.andThen(note, plain(leaveOpen)))
for (let i = 0; i < 5; i++) await turn().then(() => gc!())
console.log(worlds.filter((world) => world.deref() !== undefined).length)
