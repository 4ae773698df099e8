/** The ways to open a unix socket by its name or its descriptor: check the arguments, then ask the driver. */
import * as Effect from "#effect/Effect"
import { type Callback, Failure, isFailure } from "../../driver/failure.ts"
import type {
  BindRequest,
  Named,
  PipeBoundDriver,
  PipeConnectionDriver,
  PipeListenerDriver
} from "../../driver/pipe.ts"
import type * as Pipe from "../../Pipe.ts"
import type { Opening } from "../acquire.ts"
import * as Args from "../arguments.ts"
import { serverSettings } from "../server.ts"
import { takeOver } from "../socket.ts"
import { adopter } from "../transfer/adopt.ts"
import { PipeBound } from "./bound.ts"
import * as calls from "./calls.ts"
import type { OwnedFile } from "./file.ts"
import { maxMessageBytes, MessageSocket } from "./messages.ts"
import { isAbstract, pipeSettings, showPath, socketPath } from "./options.ts"
import { PipeServer } from "./server.ts"
import { PipeSocket } from "./socket.ts"

/** libuv's answer, which is the one that Windows gives. */
const NO_DIRECTORY = new Failure("EACCES", "its directory does not exist")

const describe = ({ annotate }: Opening, path: string): void => {
  annotate("network.transport", "unix")
  annotate("server.address", showPath(path))
}

/** Takes a name with `attempt`, which is tried once more if a stale file was in the way and may be replaced. */
const claim = <D>(
  call: typeof calls.bind,
  service: Pipe.Service,
  opening: Opening,
  options: Pipe.BindOptions,
  attempt: (request: BindRequest, done: Callback<Named<D>>) => void
): Effect.Effect<{ readonly driver: D; readonly file: OwnedFile | undefined }, Pipe.BindError> =>
  Effect.gen(function* () {
    const { mode, path, removeOnClose, replaceStale } = yield* call.check(() => ({
      path: socketPath(Args.record("options", options).path),
      mode: options.mode === undefined ? undefined : Args.integer("mode", options.mode, 0, 0o777),
      replaceStale: Args.boolean("replaceStale", options.replaceStale ?? false),
      removeOnClose: Args.boolean("removeOnClose", options.removeOnClose ?? true)
    }))
    if (mode !== undefined && isAbstract(path)) {
      return yield* call.fail("EINVAL", { path }, "mode needs a file: anyone can connect to an abstract name")
    }
    describe(opening, path)
    const tryOnce = (done: Callback<Named<D>>): void =>
      attempt({ path, mode }, (result) => done(isFailure(result) && result.code === "ENOENT" ? NO_DIRECTORY : result))
    const tryTwice = (done: Callback<Named<D>>): void =>
      tryOnce((result) => {
        if (!isFailure(result) || result.code !== "EADDRINUSE") return done(result)
        service.driver.removeStale(path, (removed) =>
          removed === true ? tryOnce(done) : done(isFailure(removed) ? removed : result)
        )
      })
    const { driver, file } = yield* call.async(replaceStale && !isAbstract(path) ? tryTwice : tryOnce, { path })
    return { driver, file: file && { file, removeOnClose } }
  })

export const bind = (
  service: Pipe.Service,
  opening: Opening,
  options: Pipe.BindOptions
): Effect.Effect<PipeBound, Pipe.BindError> =>
  Effect.map(
    claim<PipeBoundDriver>(calls.bind, service, opening, options, (request, done) =>
      done(service.driver.bind(request))
    ),
    ({ driver, file }) => new PipeBound(opening.origin, driver, file)
  )

export const listen = (
  service: Pipe.Service,
  opening: Opening,
  options: Pipe.ListenOptions
): Effect.Effect<PipeServer, Pipe.ListenError> =>
  Effect.gen(function* () {
    const socket = yield* calls.listen.check(() => pipeSettings(options, adopter))
    const server = yield* calls.listen.check(() => serverSettings(options))
    const { driver, file } = yield* claim<PipeListenerDriver>(
      calls.listen,
      service,
      opening,
      options,
      (request, done) => service.driver.listen({ ...request, backlog: server.kernelBacklog, ipc: socket.ipc }, done)
    )
    return new PipeServer(opening.origin, driver, server, socket, file)
  })

export const connect = (
  service: Pipe.Service,
  opening: Opening,
  options: Pipe.ConnectOptions
): Effect.Effect<PipeSocket, Pipe.ConnectError> =>
  Effect.gen(function* () {
    const settings = yield* calls.connect.check(() => pipeSettings(options, adopter))
    const path = yield* calls.connect.check(() => socketPath(options.path))
    describe(opening, path)
    // The kernel answers at once, with EAGAIN if the listener's queue is full, so there is no wait to interrupt.
    const driver = yield* calls.connect.async<PipeConnectionDriver>(
      (done) => service.driver.connect({ path, ipc: settings.ipc }, done),
      { path }
    )
    return new PipeSocket(opening.origin, driver, settings)
  })

export const open = (
  service: Pipe.Service,
  { origin }: Opening,
  fd: number,
  options: Pipe.SocketOptions
): Effect.Effect<PipeSocket, Pipe.OpenError> =>
  Effect.gen(function* () {
    const settings = yield* calls.open.check(() => pipeSettings(options, adopter))
    const driver = yield* takeOver(calls.open, origin, fd, () => service.driver.open(fd, settings.ipc))
    return new PipeSocket(origin, driver, settings)
  })

export const openServer = (
  service: Pipe.Service,
  { origin }: Opening,
  fd: number,
  options: Pipe.ServerOptions
): Effect.Effect<PipeServer, Pipe.OpenError> =>
  Effect.gen(function* () {
    const socket = yield* calls.open.check(() => pipeSettings(options, adopter))
    const server = yield* calls.open.check(() => serverSettings(options))
    const driver = yield* takeOver(calls.open, origin, fd, () =>
      service.driver.openServer(fd, server.kernelBacklog, socket.ipc)
    )
    return new PipeServer(origin, driver, server, socket)
  })

export const openMessages = (
  service: Pipe.Service,
  { origin }: Opening,
  fd: number,
  options: Pipe.MessageOptions
): Effect.Effect<MessageSocket, Pipe.OpenError> =>
  Effect.gen(function* () {
    const maxBytes = yield* calls.open.check(() => maxMessageBytes(options))
    const driver = yield* takeOver(calls.open, origin, fd, () => service.driver.openMessages(fd))
    return new MessageSocket(origin, driver, maxBytes)
  })
