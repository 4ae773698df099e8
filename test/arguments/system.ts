import { Fs, FsEvent, FsPoll, Loop, Os, Pipe, Process, Signal, Timer, Tty, Work } from "@effect-uv/core"
import { Sim } from "@effect-uv/test-kit"
import * as Effect from "#effect/Effect"
import * as Option from "#effect/Option"
import { type Row, rows, scratch, streamOptions } from "./row.ts"
import { handle, id, pause, signal, task, text } from "./slots.ts"

const same = <A>(made: A): A => made
const ranges = { position: 0, length: 4, chunkSize: 2 }
const writeOptions = { flags: "w", mode: 0o600, sync: false }
const opened = Effect.flatMap(scratch, (at) => Fs.open(at("file"), "r+"))
const nobody = id(-1)

/** On the simulator, programs that do as the machine's do. */
const programs = Effect.flatMap(Effect.serviceOption(Sim.Sim), (sim) =>
  Option.isNone(sim)
    ? Effect.void
    : Effect.provideService(
        Effect.andThen(
          Sim.program("/bin/cat", ({ stdin, stdout }) => stdin.pipeTo(stdout, { end: false })),
          Sim.program("/bin/sleep", () => Effect.sleep("1 minute"))
        ),
        Sim.Sim,
        sim.value
      )
)
const child = Effect.andThen(programs, Process.spawn("/bin/sleep", ["60"], { stdio: ["pipe", "pipe", "pipe", "ipc"] }))
const spawnOptions = {
  cwd: text("/tmp"),
  env: { NAME: text("value") },
  extendEnv: false,
  argv0: text("cat"),
  detached: false,
  group: false,
  killSignal: signal("SIGTERM"),
  killAfter: 1000,
  serialization: "json",
  maxPendingMessages: 5,
  windowsHide: false,
  windowsVerbatimArguments: false,
  stdio: [id("pipe"), id("pipe"), id("pipe")],
  ...streamOptions
}
const times = { timeout: 1000, repeat: 1000 }
const interest = { readable: true, writable: true, disconnect: false }
const pollable = Effect.flatMap(Pipe.anonymous(), ([, writer]) => writer.fileno)
const work = (input: unknown) => typeof input

export const system: ReadonlyArray<Row> = [
  ...rows("Fs", scratch, () => Fs, {
    open: (at) => [text(at("file")), ["O_RDONLY"], 0o600],
    pathToBytes: () => ["caf\udce9"],
    readFile: (at) => [text(at("file")), { maxBytes: 100 }],
    writeFile: (at) => [text(at("new")), ["a"], writeOptions],
    appendFile: (at) => [text(at("new")), "a", writeOptions],
    replaceFile: (at) => [text(at("file")), "a", { mode: 0o600 }],
    stream: (at) => [text(at("file")), ranges],
    sink: (at) => [text(at("new")), "w", 0o600],
    copyFile: (at) => [text(at("file")), text(at("new")), { exclusive: true }],
    stat: (at) => [text(at("file"))],
    lstat: (at) => [text(at("link"))],
    statfs: (at) => [text(at("file"))],
    access: (at) => [text(at("file")), "r"],
    mkdir: (at) => [text(at("new")), { mode: 0o700, recursive: true }],
    mkdtemp: (at) => [text(at("new"))],
    mkdtempScoped: (at) => [text(at("new"))],
    mkstemp: (at) => [text(at("new"))],
    opendir: (at) => [text(at("folder"))],
    scandir: (at) => [text(at("folder"))],
    readdir: (at) => [text(at("folder"))],
    rmdir: (at) => [text(at("folder"))],
    unlink: (at) => [text(at("file"))],
    remove: (at) => [text(at("folder")), { recursive: true, force: true }],
    rename: (at) => [text(at("file")), text(at("new"))],
    link: (at) => [text(at("file")), text(at("new"))],
    symlink: (at) => [text("file"), text(at("new"))],
    readlink: (at) => [text(at("link"))],
    realpath: (at) => [text(at("link"))],
    chmod: (at) => [text(at("file")), 0o600],
    chown: (at) => [text(at("file")), nobody, nobody],
    lchown: (at) => [text(at("link")), nobody, nobody],
    utime: (at) => [text(at("file")), 1000, new Date(1000)],
    lutime: (at) => [text(at("link")), 1000, 1000]
  }),
  ...rows("Fs", Effect.all([Pipe.pair(), opened]), () => Fs, {
    sendfile: ([[socket], file]) => [handle(socket), handle(file), ranges]
  }),
  ...rows("Fs.File", opened, same, {
    read: () => [4, 0],
    readInto: () => [[new Uint8Array(4)], 0],
    // How large a file may be is the file system's affair.
    write: () => ["a", id(0)],
    truncate: () => [id(0)],
    streamWith: () => [ranges],
    chmod: () => ["600"],
    chown: () => [nobody, nobody],
    utime: () => [1000, 1000]
  }),
  ...rows("FsEvent", scratch, () => FsEvent, {
    watch: (at) => [
      text(at("folder")),
      { recursive: false, watchEntry: false, stat: false, ignore: () => false, maxPendingEvents: 5 }
    ]
  }),
  ...rows("FsEvent, by stat", scratch, () => FsEvent, {
    watch: (at) => [text(at("folder")), { stat: true, interval: 1000 }]
  }),
  ...rows("FsPoll", scratch, () => FsPoll, { watch: (at) => [text(at("file")), { interval: 1000 }] }),

  ...rows("Process", programs, () => Process, {
    spawn: () => [text("/bin/cat"), [text("-")], spawnOptions],
    run: () => [text("/bin/cat"), [text("-")], { input: "a", maxBytes: 100, cwd: text("/tmp") }],
    pipeline: () => [[[text("/bin/cat"), [text("-")], { killAfter: 1000 }], [text("/bin/cat")]], { cwd: text("/tmp") }]
  }),
  ...rows("Process", scratch, () => Process, {
    fork: (at) => [
      text(at("missing.js")),
      [text("a")],
      { exportName: text("default"), execArgv: [text("--no-warnings")], uid: id(undefined), gid: id(undefined) }
    ]
  }),
  ...rows("Process", child, () => Process, { kill: ({ pid }) => [id(pid), signal(0)] }),
  ...rows("Process.Child", child, same, { kill: () => [signal(0)] }),
  ...rows("Process.Channel", child, ({ ipc }) => ipc, { send: () => ["a", handle(undefined)] }),
  ...rows("Signal", Effect.void, () => Signal, {
    watch: () => [[signal("SIGWINCH")], { once: false }],
    raise: () => [signal("SIGWINCH")]
  }),
  ...rows("Signal", Effect.forkScoped(Effect.forever(Effect.delay(Signal.raise("SIGWINCH"), 1))), () => Signal, {
    once: () => [signal("SIGWINCH")]
  }),

  ...rows("Timer", Effect.void, () => Timer, { start: () => [times], deadline: () => [Effect.void, 1000] }),
  ...rows("Timer.Timer", Timer.make, same, { start: () => [times], setRepeat: () => [1000] }),
  ...rows("Loop", pollable, () => Loop, { sleepBlocking: () => [pause(0)], poll: (fd) => [id(fd), interest] }),
  ...rows(
    "Loop.Poll",
    Effect.flatMap(pollable, (fd) => Loop.poll(fd)),
    same,
    { start: () => [interest] }
  ),
  ...rows("Work", Effect.void, () => Work, {
    run: () => [task(work), 1, { transfer: [], onNotify: () => {} }],
    spawn: () => [task(work), 1, { name: text("name") }],
    random: () => [id(4)]
  }),
  ...rows("Os", Effect.all([Os.cwd, child]), () => Os, {
    chdir: ([cwd]) => [text(cwd)],
    getEnv: () => [text("EFFECT_UV_ARGUMENT")],
    setEnv: () => [text("EFFECT_UV_ARGUMENT"), text("a")],
    unsetEnv: () => [text("EFFECT_UV_ARGUMENT")],
    getPriority: ([, { pid }]) => [id(pid)],
    setPriority: ([, { pid }]) => [id(19), id(pid)]
  }),
  // The valid descriptor is one that no process can have: a terminal is not to be had in every test run.
  ...rows("Tty", Effect.void, () => Tty, { open: () => [id(2 ** 31 - 1), { readHighWaterMark: 1024 }] }),
  ...rows(
    "Tty",
    Effect.flatMap(opened, ({ fileno }) => fileno),
    () => Tty,
    {
      guessHandle: (fd) => [id(fd)],
      stdio: () => [id(2), { readHighWaterMark: id(1024) }]
    }
  )
]
