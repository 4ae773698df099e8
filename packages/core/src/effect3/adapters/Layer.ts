export * from "effect/Layer"
export {
  scoped as effect,
  scopedContext as effectContext,
  scopedDiscard as effectDiscard,
  unwrapScoped as unwrap
} from "effect/Layer"
