/** `pnpm example examples/payments/main.ts [PAGE]` finds the double charge, draws it, and checks the fix. */
import * as AsyncSim from "@effect-uv/test-kit/AsyncSim"
import { checkout, db, faults } from "./checkout.ts"
import { pay, payNaively } from "./client.ts"

const page = process.argv[2] ?? "out/double-charge.html"

try {
  await AsyncSim.explore(checkout(payNaively), { runs: 200, seed: 1, faults, page })
  console.log("The double charge was not found.")
  process.exitCode = 1
} catch (failure) {
  if (!(failure instanceof AsyncSim.Failure)) throw failure
  console.log(failure.report)
}

const { runs } = await AsyncSim.explore(checkout(pay), { runs: 200, seed: 1, faults })
console.log(`\nWith an idempotency key, ${runs} runs pass.`)
await db.close()
