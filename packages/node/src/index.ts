export * as NodeUv from "./NodeUv.ts"
