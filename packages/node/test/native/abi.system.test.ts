import * as Os from "@effect-uv/core/Os"
import { expect, it } from "vitest"
import { C, Struct } from "../../src/native/abi.ts"
import { abiMismatches } from "./abi-check.ts"

const headers = ["fcntl.h", "net/if.h", "netinet/in.h", "sys/ioctl.h", "termios.h", "sys/socket.h", "sys/un.h"]

it("every constant and struct layout agrees with the C headers", () => {
  const platform = { "sizeof(void *)": 8, "sizeof(socklen_t)": 4, "__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__": 1 }
  expect(abiMismatches({ headers, constants: { ...C, ...platform }, structs: Struct })).toEqual([])
})

it("the address families and socket types that Os exports agree with the C headers", () => {
  expect(abiMismatches({ headers, constants: { ...Os.addressFamilies, ...Os.socketTypes } })).toEqual([])
})

it("the check notices a wrong constant and a wrong offset", () => {
  const [errors] = abiMismatches({ headers, constants: { AF_INET: 3 }, structs: { iovec: { size: 16, iov_len: 4 } } })
  expect(errors).toContain("AF_INET is not 3")
  expect(errors).toContain("offsetof(struct iovec, iov_len) is not 4")
})
