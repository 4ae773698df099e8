/** A plain Node client in a process of its own: `peer.js role port count`. It reports each stage on standard output. */
import { once } from "node:events"
import net from "node:net"

const [role, port, count] = [process.argv[2], Number(process.argv[3]), Number(process.argv[4])]
const connect = () => net.connect({ host: "127.0.0.1", port })

const lanes = (width, task) => {
  let next = 0
  return Promise.all(
    Array.from({ length: width }, async () => {
      while (next < count) await task(next++)
    })
  )
}

const echoed = async (socket, index) => {
  socket.write(`${index}\n`)
  const [data] = await once(socket, "data")
  if (String(data) !== `${index}\n`) throw new Error(`sent ${index}, and got ${data}`)
  return socket
}

const roles = {
  /** Holds them all open until its input ends. */
  async atOnce() {
    const sockets = []
    await lanes(100, async (index) => sockets.push(await echoed(connect(), index)))
    console.log("open")
    await once(process.stdin.resume(), "end")
    await Promise.all(sockets.map(echoed))
    for (const socket of sockets) socket.resetAndDestroy()
  },

  /** Most end with a reset, which leaves no port waiting in TIME_WAIT. */
  inTurn: () =>
    lanes(50, async (index) => {
      const socket = await echoed(connect(), index)
      await once(index % 100 === 0 ? socket.end() : socket.resetAndDestroy(), "close")
    }),

  /** Writes until it is killed, or the connection breaks. */
  flood() {
    const socket = connect().on("error", () => {})
    const block = Buffer.alloc(65_536, "x")
    const write = (error) => error || socket.write(block, write)
    write()
  },

  /** Connects, whatever becomes of it, and holds on until its input ends. */
  async crowd() {
    const sockets = []
    await lanes(20, (index) => {
      sockets[index] = connect().resume()
      return new Promise((resolve) => sockets[index].on("connect", resolve).on("error", resolve))
    })
    console.log("open")
    await once(process.stdin.resume(), "end")
    for (const socket of sockets) socket.destroy()
  }
}

await roles[role]()
