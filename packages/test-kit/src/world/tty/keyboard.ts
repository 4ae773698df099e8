/**
 * The input half of Linux's line discipline, with its default settings: what typed bytes become for a reader.
 *
 * Not modelled: Ctrl-S and Ctrl-Q, Ctrl-V, Ctrl-R, and the width of a tab that is erased.
 */
import type { SignalName } from "@effect-uv/core/driver/signal"

/** Linux drops what is typed past this on one line. */
const MAX_LINE = 4095

const control = (key: string): number => key.charCodeAt(0) - 64
const [TAB, LF, CR, SPACE, DELETE] = [9, 10, 13, 32, 127]
const SIGNALS: Readonly<Record<number, SignalName>> = {
  [control("C")]: "SIGINT",
  [control("\\")]: "SIGQUIT",
  [control("Z")]: "SIGTSTP"
}

const isControl = (byte: number): boolean => byte < SPACE && byte !== TAB && byte !== LF
const isContinuation = (byte: number | undefined): boolean => byte !== undefined && byte >> 6 === 2
const isInWord = (byte: number | undefined): boolean =>
  byte !== undefined && /[\w\x80-\xff]/.test(String.fromCharCode(byte))

export interface KeyboardEffects {
  echo(bytes: ReadonlyArray<number>): void
  signal(name: SignalName): void
}

export class Keyboard {
  private readonly effects: KeyboardEffects
  private isEditing = true
  private line: Array<number> = []
  /** One read takes one entry at most. An empty one is an end of file. */
  private ready: Array<Uint8Array> = []

  constructor(effects: KeyboardEffects) {
    this.effects = effects
  }

  get canRead(): boolean {
    return this.ready.length > 0
  }

  read(max: number): Uint8Array | undefined {
    const first = this.ready[0]
    if (first === undefined || first.length <= max) return this.ready.shift()
    this.ready[0] = first.subarray(max)
    return first.slice(0, max)
  }

  /** When editing ends, the unfinished line can be read as it is. */
  setEditing(isEditing: boolean): void {
    this.isEditing = isEditing
    if (isEditing) return
    this.submit()
    this.ready = this.ready.filter((entry) => entry.length > 0)
  }

  type(bytes: Uint8Array): void {
    if (this.isEditing) for (const byte of bytes) this.press(byte === CR ? LF : byte)
    else if (bytes.length > 0) this.ready.push(new Uint8Array(bytes))
  }

  private press(byte: number): void {
    const signal = SIGNALS[byte]
    if (signal !== undefined) {
      this.line = []
      this.ready = []
      this.echo(byte)
      this.effects.signal(signal)
    } else if (byte === control("D")) {
      this.submit()
    } else if (byte === DELETE) {
      this.erase()
    } else if (byte === control("U")) {
      while (this.line.length > 0) this.erase()
    } else if (byte === control("W")) {
      while (this.line.length > 0 && !isInWord(this.line.at(-1))) this.erase()
      while (isInWord(this.line.at(-1))) this.erase()
    } else {
      if (this.line.length < MAX_LINE || byte === LF) this.line.push(byte)
      this.echo(byte)
      if (byte === LF) this.submit()
    }
  }

  private echo(byte: number): void {
    this.effects.echo(isControl(byte) ? [0x5e, byte + 64] : [byte])
  }

  /** Takes back one character of UTF-8. */
  private erase(): void {
    while (isContinuation(this.line.at(-1)) && this.line.length > 1) this.line.pop()
    const byte = this.line.pop()
    if (byte === undefined) return
    for (let columns = isControl(byte) ? 2 : 1; columns > 0; columns--) this.effects.echo([8, SPACE, 8])
  }

  private submit(): void {
    this.ready.push(Uint8Array.from(this.line))
    this.line = []
  }
}
