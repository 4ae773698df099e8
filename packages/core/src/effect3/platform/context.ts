/** What `layerContext` has besides files, child processes and the terminal. */
export { layer as layerOthers, type Path as Others } from "@effect/platform/Path"
