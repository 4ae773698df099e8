import type { OutgoingMessage } from "node:http"

type Done = (error?: Error | null) => void

/**
 * Makes sure of `drain` after a write that returned false. Node 26 passes over the socket's `drain` while the message
 * holds corked chunks, and if those are small, the socket has no cause for another.
 */
export const ensureDrainEvent = (message: OutgoingMessage): void => {
  const write = message.write as (...args: Array<unknown>) => boolean
  message.write = (...args: Array<unknown>) => {
    const done = typeof args.at(-1) === "function" ? (args.pop() as Done) : undefined
    return write.call(message, ...args.slice(0, 2), (error?: Error | null) => {
      done?.(error)
      if (!error && message.writableNeedDrain && message.writableLength === 0) message.socket?.emit("drain")
    })
  }
}
