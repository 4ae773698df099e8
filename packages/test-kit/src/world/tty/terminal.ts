/** A terminal in the kernel. Its screen takes all output at once. Not modelled: sessions, and background jobs. */
import { Failure, type Result } from "@effect-uv/core/driver/failure"
import type { SignalName } from "@effect-uv/core/driver/signal"
import type { Mode, WindowSize } from "@effect-uv/core/driver/tty"
import { Description, type StreamDescription } from "../descriptors.ts"
import type { Host } from "../host.ts"
import { Keyboard } from "./keyboard.ts"

/** Characters of output that are kept. Past twice this, the older half goes. */
const SCROLLBACK = 4 * 1024 * 1024

export class Terminal extends Description implements StreamDescription {
  readonly readable = true
  readonly writable = true
  readonly canWrite = true
  size: WindowSize
  mode: Mode = "normal"
  isDisconnected = false
  /** What the screen was sent, from the offset `forgotten` on. */
  output = ""
  forgotten = 0
  private readonly host: Host
  private readonly decoder = new TextDecoder("utf-8", { ignoreBOM: true })
  private readonly keyboard = new Keyboard({
    echo: (bytes) => this.show(Uint8Array.from(bytes)),
    signal: (name) => this.signal(name)
  })

  constructor(host: Host, size: WindowSize) {
    super()
    this.host = host
    this.size = size
  }

  get canRead(): boolean {
    return this.keyboard.canRead || this.isDisconnected
  }

  read(max: number): Result<Uint8Array | undefined> {
    return this.isDisconnected ? new Uint8Array(0) : this.keyboard.read(max)
  }

  write(bytes: Uint8Array): Result<number> {
    if (this.isDisconnected) return new Failure("EIO")
    this.show(bytes)
    this.notify()
    return bytes.length
  }

  shutdown(): undefined {
    return undefined
  }

  setMode(mode: Mode): Result<void> {
    if (this.isDisconnected) return new Failure("EIO")
    this.mode = mode
    this.keyboard.setEditing(mode === "normal")
    this.notify()
  }

  type(bytes: Uint8Array): void {
    if (!this.isDisconnected) this.keyboard.type(bytes)
    this.notify()
  }

  resize(size: WindowSize): void {
    if (size.columns === this.size.columns && size.rows === this.size.rows) return
    this.size = size
    this.signal("SIGWINCH")
    this.notify()
  }

  hangUp(): void {
    if (this.isDisconnected) return
    this.isDisconnected = true
    this.signal("SIGHUP")
    this.notify()
  }

  protected destroy(): void {}

  private show(bytes: Uint8Array): void {
    const text = this.decoder.decode(bytes, { stream: true })
    this.output += this.mode === "io" ? text : text.replaceAll("\n", "\r\n")
    if (this.output.length <= 2 * SCROLLBACK) return
    this.forgotten += this.output.length - SCROLLBACK
    this.output = this.output.slice(-SCROLLBACK)
  }

  /** The foreground is every process that has the terminal as a standard stream. */
  private signal(name: SignalName): void {
    this.host.world.trace.note(this.host, "kill", `${name} from the terminal`)
    for (const { fds, signals } of [...this.host.processes.values()]) {
      if ([0, 1, 2].some((fd) => fds.get(fd) === this)) signals.send(name)
    }
  }
}
