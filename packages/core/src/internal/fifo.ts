interface Link<A> {
  readonly value: A
  next: Link<A> | undefined
}

/** First in, first out, with both ends in view. Each call takes constant time. */
export class Fifo<A> {
  length = 0
  private first: Link<A> | undefined = undefined
  private last: Link<A> | undefined = undefined

  get head(): A | undefined {
    return this.first?.value
  }

  get tail(): A | undefined {
    return this.last?.value
  }

  push(value: A): void {
    const link = { value, next: undefined }
    if (this.last === undefined) this.first = link
    else this.last.next = link
    this.last = link
    this.length++
  }

  shift(): A | undefined {
    const { first } = this
    if (first === undefined) return undefined
    this.first = first.next
    if (--this.length === 0) this.last = undefined
    return first.value
  }

  *[Symbol.iterator](): Iterator<A> {
    for (let link = this.first; link !== undefined; link = link.next) yield link.value
  }
}
