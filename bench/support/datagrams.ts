/** What every contender of the UDP workloads sends. */
export const HOST = "127.0.0.1"
/** Datagrams in one measured call. */
export const COUNT = 4096
export const PAYLOADS: ReadonlyArray<Buffer> = Array.from({ length: 64 }, (_, i) => Buffer.alloc(64, i))

export const check = (data: Uint8Array, index: number): void => {
  if (data.length !== 64 || data[63] !== index) throw new Error("a datagram is wrong, or out of order")
}
