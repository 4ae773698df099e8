/** Builds elements. A string always becomes a text node: no part of the page ever parses markup. */

type Child = Node | string | false | undefined

export interface Dom {
  byId<E extends HTMLElement = HTMLElement>(id: string): E
  html(tag: string, className: string, ...children: Array<Child>): HTMLElement
  svg(tag: string, attributes: Record<string, string | number>): SVGElement
  button(className: string, onClick: () => void, ...children: Array<Child>): HTMLElement
  /** Gives the element, and what is in it, the colour of a host as `--host`. */
  tint<E extends HTMLElement | SVGElement>(element: E, lane: number): E
}

export const makeDom = (): Dom => {
  const HOST_COLOURS = 6
  const html: Dom["html"] = (tag, className, ...children) => {
    const element = document.createElement(tag)
    element.className = className
    for (const child of children) if (child) element.append(child)
    return element
  }
  return {
    byId: <E>(id: string) => document.getElementById(id) as E,
    html,
    svg: (tag, attributes) => {
      const element = document.createElementNS("http://www.w3.org/2000/svg", tag)
      for (const name in attributes) element.setAttribute(name, String(attributes[name]))
      return element
    },
    button: (className, onClick, ...children) => {
      const element = html("button", className, ...children)
      element.onclick = onClick
      return element
    },
    tint: (element, lane) => {
      element.style.setProperty("--host", `var(--host-${lane % HOST_COLOURS})`)
      return element
    }
  }
}
