import { Description, type StreamDescription } from "../descriptors.ts"

/** A line that has grown to this many characters is printed unfinished. */
const MAX_LINE = 64 * 1024

/** Stands for a standard descriptor that the simulator was given nothing for: it reads as empty, and prints its lines. */
export class ConsoleFile extends Description implements StreamDescription {
  readonly readable = true
  readonly writable = true
  readonly canRead = true
  readonly canWrite = true
  private readonly print: (line: string) => void
  private readonly decoder = new TextDecoder()
  private unfinished = ""

  constructor(print: (line: string) => void) {
    super()
    this.print = print
  }

  read(): Uint8Array {
    return new Uint8Array(0)
  }

  write(bytes: Uint8Array): number {
    const lines = (this.unfinished + this.decoder.decode(bytes, { stream: true })).split("\n")
    this.unfinished = lines.at(-1)!.length < MAX_LINE ? lines.pop()! : ""
    for (const line of lines) this.print(line)
    return bytes.length
  }

  shutdown(): undefined {
    return undefined
  }

  protected destroy(): void {
    if (this.unfinished !== "") this.print(this.unfinished)
  }
}
