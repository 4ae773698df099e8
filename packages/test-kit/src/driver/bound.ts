import type { Description } from "../world/descriptors.ts"
import { SimDescriptor } from "./descriptor.ts"

/** The driver's side of a socket that only holds a name, and so is never ready for anything. */
export class SimBound<D extends Description & { readonly address: unknown }> extends SimDescriptor<D> {
  readonly address: D["address"] = this.description.address

  protected get isReady(): boolean {
    return false
  }

  protected onReady(): void {}
}
