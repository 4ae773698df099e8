/** The strip at the top: every shown event at once, a band for each host, with the faults across them. */
import type { Dom } from "./dom.ts"
import type { Model } from "./model.ts"

export interface Overview {
  paint(shown: ReadonlyArray<number>): void
  /** Frames the part that is in view, given as fractions of the whole. */
  frame(start: number, end: number): void
}

export const makeOverview = (model: Model, dom: Dom, onSeek: (fraction: number) => void): Overview => {
  const MARGIN = 7
  const strip = dom.byId("overview")
  const canvas = strip.querySelector("canvas")!
  const { events, hosts } = model.trace

  const seek = (event: PointerEvent): void => {
    if (event.buttons !== 1) return
    strip.setPointerCapture(event.pointerId)
    const { left, width } = canvas.getBoundingClientRect()
    onSeek((event.clientX - left) / width)
  }
  strip.onpointerdown = strip.onpointermove = seek

  /** A canvas does not know the style's variables. */
  const colourOf = (element: HTMLElement): string => {
    strip.append(element)
    const { color } = getComputedStyle(element)
    element.remove()
    return color
  }

  return {
    paint: (shown) => {
      const { clientHeight: height, clientWidth: width } = canvas
      canvas.width = width * devicePixelRatio
      canvas.height = height * devicePixelRatio
      const pen = canvas.getContext("2d")!
      pen.scale(devicePixelRatio, devicePixelRatio)
      const colours = hosts.map((_, lane) => colourOf(dom.tint(dom.html("b", "host"), lane)))
      const faultColour = colourOf(dom.html("b", "fault-colour"))
      const columns = Math.min(shown.length, Math.floor(width / 3))
      const step = width / columns
      const band = (height - 2 * MARGIN) / hosts.length
      for (let column = 0; column < columns; column++) {
        const [start, end] = [column, column + 1].map((edge) => Math.floor((edge * shown.length) / columns))
        const counts = new Map<number, number>()
        let hasFault = false
        for (const index of shown.slice(start, end)) {
          counts.set(model.lanes[index]!, (counts.get(model.lanes[index]!) ?? 0) + 1)
          hasFault ||= events[index]!.kind === "fault"
        }
        for (const [lane, count] of counts) {
          pen.globalAlpha = 0.25 + (0.55 * count) / (end! - start!)
          pen.fillStyle = colours[lane]!
          pen.fillRect(column * step, MARGIN + lane * band, step - 1, Math.max(1, Math.min(band - 1, 8)))
        }
        pen.globalAlpha = 1
        pen.fillStyle = faultColour
        if (hasFault) pen.fillRect((column + 0.5) * step - 1.5, 2, 2, height - 4)
      }
    },
    frame: (start, end) => {
      const { style } = dom.byId("window")
      style.left = `${100 * start}%`
      style.width = `${100 * (end - start)}%`
    }
  }
}
