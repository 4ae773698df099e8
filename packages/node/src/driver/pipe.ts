import type { PipeDriver } from "@effect-uv/core/driver/pipe"
import { isNativeAvailable } from "../native/load.ts"
import { nativePipe } from "./pipe-native.ts"
import { portablePipe } from "./pipe-portable.ts"

const chosen = (): PipeDriver => (isNativeAvailable() ? nativePipe : portablePipe)

export const pipe: PipeDriver = {
  bind: (request) => chosen().bind(request),
  listen: (request, done) => chosen().listen(request, done),
  connect: (request, done) => chosen().connect(request, done),
  removeStale: (path, done) => chosen().removeStale(path, done),
  open: (fd, ipc) => chosen().open(fd, ipc),
  openServer: (fd, backlog, ipc) => chosen().openServer(fd, backlog, ipc),
  pair: (ipc, done) => chosen().pair(ipc, done),
  messagePair: (type) => chosen().messagePair(type),
  openMessages: (fd) => chosen().openMessages(fd),
  anonymous: () => chosen().anonymous(),
  dup: (fd) => chosen().dup(fd)
}
