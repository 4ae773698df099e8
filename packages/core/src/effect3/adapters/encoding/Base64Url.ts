export {
  decodeBase64Url as decode,
  decodeBase64UrlString as decodeString,
  encodeBase64Url as encode
} from "effect/Encoding"
