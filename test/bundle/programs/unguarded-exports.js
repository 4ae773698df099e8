import "./unguarded.js"

export { default } from "./jobs.js"
