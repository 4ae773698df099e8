export * as NodeDuplex from "./NodeDuplex.ts"
export * as NodeTls from "./NodeTls.ts"
export * as NodeUv from "./NodeUv.ts"
