export { decodeBase64 as decode, encodeBase64 as encode } from "effect/Encoding"
