/** An ordinary client. It cannot tell a request that was lost from an answer that was lost, so it tries again. */
import { randomUUID } from "node:crypto"
import { setTimeout as sleep } from "node:timers/promises"

const ATTEMPTS = 10

export interface Charge {
  readonly account: string
  readonly cents: number
}

/** `fetch`, again and again until the service has answered. */
export const persist = async (url: string, init: RequestInit = {}): Promise<Response> => {
  for (let attempt = 1; ; attempt++) {
    try {
      const response = await fetch(url, { ...init, signal: AbortSignal.timeout(5000) })
      if (response.status < 500) return response
      throw new Error(`${url} answered ${response.status}: ${await response.text()}`)
    } catch (error) {
      if (attempt === ATTEMPTS) throw error
      await sleep(Math.random() * 100 * 2 ** attempt)
    }
  }
}

const send = async (api: string, charge: Charge, more: Record<string, string>): Promise<void> => {
  const headers = { "content-type": "application/json", ...more }
  const response = await persist(`${api}/charges`, { method: "POST", headers, body: JSON.stringify(charge) })
  if (!response.ok) throw new Error(await response.text())
}

/** The bug: the service takes each attempt for a new charge. */
export const payNaively = (api: string, charge: Charge): Promise<void> => send(api, charge, {})

/** The fix: all attempts bear one key. */
export const pay = (api: string, charge: Charge): Promise<void> =>
  send(api, charge, { "idempotency-key": randomUUID() })
