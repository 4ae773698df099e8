import * as Fs from "@effect-uv/core/Fs"
import * as Os from "@effect-uv/core/Os"
import * as Process from "@effect-uv/core/Process"
import * as Effect from "#effect/Effect"
import { equal, eventually, fails, matches, ok, openHandles, pattern, text } from "./assert.ts"
import { type Case, needing, test } from "./case.ts"
import { readText, scratch } from "./fs-support.ts"
import { allText, cat, LOTS, shell } from "./process-support.ts"
import { tcpPair } from "./sockets.ts"

export const cases: ReadonlyArray<Case> = [
  test("a missing program is ENOENT from spawn, and leaves no handle", function* () {
    const before = yield* openHandles
    const bare = yield* fails(Process.spawn("effect-uv-no-such-program", [], { env: { PATH: "/usr/bin" } }), "ENOENT")
    equal(bare.path, "effect-uv-no-such-program")
    matches(bare.message, /program is not in PATH/)
    matches(
      (yield* fails(Process.run("/no/such/program", [], { cwd: "/tmp" }), "ENOENT")).message,
      /program.*not exist/
    )
    equal(yield* openHandles, before)
  }),

  test("a cwd that cannot be entered is named, not the program", function* () {
    const at = yield* scratch
    const [file, args] = yield* cat
    const error = yield* fails(Process.spawn(file, args, { cwd: at("gone") }), "ENOENT")
    equal(error.path, at("gone"))
    matches(error.message, /cwd .* does not exist/)
    yield* Fs.writeFile(at("file"), "")
    equal((yield* fails(Process.spawn(file, args, { cwd: at("file") }), "ENOTDIR")).path, at("file"))
  }),

  test("what cannot be run is EACCES, and too long an argument E2BIG", function* () {
    const at = yield* scratch
    yield* Fs.writeFile(at("data"), "")
    yield* fails(Process.spawn(at("data")), "EACCES")
    yield* fails(Process.spawn(at()), "EACCES")
    yield* fails(Process.spawn("data", [], { env: { PATH: at() } }), "EACCES")
    const [file, args] = yield* cat
    yield* fails(Process.spawn(file, [...args, "x".repeat(3_000_000)]), "E2BIG")
  }),

  test("bad arguments are EINVAL, and name the argument", function* () {
    const bad: ReadonlyArray<readonly [RegExp, unknown, unknown?, unknown?]> = [
      [/file must/, ""],
      [/file must/, "a\0b"],
      [/args\[1\] must/, "x", ["a", "b\0"]],
      [/args\[0\] must/, "x", [1]],
      [/args must/, "x", { cwd: "/" }],
      [/options must/, "x", [], null],
      [/cwd must/, "x", [], { cwd: "" }],
      [/name in env/, "x", [], { env: { "A=B": "c" } }],
      [/^(?!.*secret).*TOKEN/, "x", [], { env: { TOKEN: "secret\0" } }],
      [/uid must/, "x", [], { uid: -1 }],
      [/killAfter must/, "x", [], { killAfter: NaN }],
      [/killSignal must/, "x", [], { killSignal: "SIGFOO" }],
      [/stdio must/, "x", [], { stdio: "ipc" }],
      [/stdio\[1\] must/, "x", [], { stdio: ["pipe", "tube"] }],
      [/stdio\[0\] must/, "x", [], { stdio: [{}] }],
      [/"ipc" in stdio/, "x", [], { stdio: ["ipc", "ipc"] }]
    ]
    for (const [cause, ...args] of bad) {
      matches((yield* fails(Process.spawn(...(args as [string])), "EINVAL")).message, cause)
    }
    yield* fails(Process.spawn(...(yield* cat), { stdio: [19_999] }), "EBADF")
  }),

  test("the exit code is reported to every fiber, also after the close", function* () {
    const child = yield* Process.spawn(...(yield* shell("exit 1", { code: 1 })))
    ok(child.pid > 0 && child.type === "process", "it has a pid")
    const status = { code: 1, signal: null }
    equal(yield* Effect.all([child.exit, child.exit], { concurrency: 2 }), [status, status])
    equal([yield* child.isActive, yield* child.isKilled], [false, false])
    yield* child.close
    equal(yield* child.exit, status)
  }),

  test("arguments arrive as they are, with no shell between", function* () {
    const words = ["a b", "", "$HOME", "*", "'; echo no", "é"]
    const [file, args] = yield* shell(`printf '%s|' "$@"`, (io) => io.stdout.write(io.args.map((each) => `${each}|`)))
    equal(text((yield* Process.run(file, [...args, ...words])).stdout), `${words.join("|")}|`)
  }),

  test("the environment is inherited, replaced or extended, and cwd and argv0 apply", function* () {
    const at = yield* scratch
    const show = yield* shell('echo "${HOME:+home},$A"', ({ env, stdout }) =>
      stdout.write(`${env["HOME"] ? "home" : ""},${env["A"] ?? ""}\n`)
    )
    const seen = (options: Process.RunOptions) =>
      Effect.map(Process.run(...show, options), ({ stdout }) => text(stdout))
    equal(yield* seen({}), "home,\n")
    equal(yield* seen({ env: { A: "1" } }), ",1\n")
    equal(yield* seen({ env: { A: "1" }, extendEnv: true }), "home,1\n")
    equal(yield* seen({ env: { HOME: undefined }, extendEnv: true }), ",\n")
    const [file, args] = yield* shell('echo "$0"; pwd -P', (io) => io.stdout.write(`${io.argv[0]}\n${io.cwd}\n`))
    const { stdout } = yield* Process.run(file, args.slice(0, 2), { argv0: "alias", cwd: at() })
    equal(text(stdout), `alias\n${yield* Fs.realpath(at())}\n`)
  }),

  test("a child sees a variable and a working directory that its parent has just set", function* () {
    const at = yield* scratch
    const show = yield* shell('echo "$EFFECT_UV_CASE"; pwd -P', ({ cwd, env, stdout }) =>
      stdout.write(`${env["EFFECT_UV_CASE"]}\n${cwd}\n`)
    )
    yield* Effect.acquireRelease(Os.setEnv("EFFECT_UV_CASE", "é"), () => Effect.orDie(Os.unsetEnv("EFFECT_UV_CASE")))
    yield* Effect.acquireRelease(Os.cwd, (old) => Effect.ignore(Os.chdir(old)))
    yield* needing("the main thread", "ENOTSUP")(Os.chdir(at()))
    const { stdout } = yield* Process.run(...show, { windowsHide: true, windowsVerbatimArguments: true })
    equal(text(stdout), `é\n${yield* Fs.realpath(at())}\n`)
  }),

  test("bytes go to stdin and come back from stdout unchanged", function* () {
    const child = yield* Process.spawn(...(yield* cat))
    yield* Effect.forkChild(Effect.andThen(child.stdin.write(pattern(LOTS)), child.stdin.end))
    equal(yield* child.stdout.readAll(), pattern(LOTS))
    equal((yield* child.exit).code, 0)
    yield* fails(child.stdin.read, "ENOTCONN")
    yield* fails(child.stdout.write("x"), "EPIPE")
  }),

  test("output that is first read after the exit is all there", function* () {
    const noisy = yield* shell("head -c 50000 /dev/zero; echo oops >&2", {
      stdout: new Uint8Array(50_000),
      stderr: "oops\n"
    })
    const child = yield* Process.spawn(...noisy)
    yield* child.exit
    // Another child's whole life gives the runtime time to drop it, if it would.
    yield* Process.run(...noisy)
    equal((yield* child.stdout.readAll()).length, 50_000)
    equal(yield* allText(child.stderr), "oops\n")
  }),

  test("writing to a dead child is EPIPE, also for a write that was waiting", function* () {
    const brief = yield* shell("exit 0", {})
    const dead = yield* Process.spawn(...brief)
    yield* dead.exit
    yield* fails(Effect.andThen(dead.stdin.write("x"), dead.stdin.flush), "EPIPE")
    const dying = yield* Process.spawn(...brief)
    yield* fails(Effect.andThen(dying.stdin.write(pattern(LOTS)), dying.stdin.flush), "EPIPE")
  }),

  test("a pipe past descriptor 2 goes both ways, or one way if asked", function* () {
    const command = yield* shell('read word <&3; echo "$word" >&3; echo five >&5', ({ stdio }) =>
      Effect.flatMap(stdio(3).readLine, (word) => Effect.all([stdio(3).write(`${word}\n`), stdio(5).write("five\n")]))
    )
    const child = yield* Process.spawn(...command, {
      stdio: ["ignore", "ignore", "ignore", "pipe", "inherit", { writable: true }]
    })
    equal([child.stdin, child.stdout, child.stderr, child.stdio[4]], [undefined, undefined, undefined, undefined])
    yield* child.stdio[3].write("three\n")
    equal([yield* allText(child.stdio[3]), yield* allText(child.stdio[5])], ["three\n", "five\n"])
    yield* fails(child.stdio[5].write("x"), "EPIPE")
  }),

  test("a child with no stdio can still print, and exits as usual", function* () {
    const command = yield* shell("cat && echo a && echo b >&2 && exit 3", { stdout: "a\n", stderr: "b\n", code: 3 })
    equal((yield* (yield* Process.spawn(...command, { stdio: "ignore" })).exit).code, 3)
  }),

  test("a file, by handle or by number, can be a child's input and output", function* () {
    const at = yield* scratch
    yield* Fs.writeFile(at("in"), "through\n")
    const [input, output] = [yield* Fs.open(at("in"), "r"), yield* Fs.open(at("out"), "w")]
    yield* (yield* Process.spawn(...(yield* cat), { stdio: [input, yield* output.fileno] })).exit
    equal(yield* readText(at("out")), "through\n")
    yield* input.close
    yield* fails(Process.spawn(...(yield* cat), { stdio: [input] }), "EBADF")
  }),

  test("a socket can be a child's stdio, after what was written to it and if it holds nothing", function* () {
    const { client, peer } = yield* tcpPair()
    yield* client.write("one\ntwo\n")
    yield* peer.readExactly(4)
    yield* eventually(Effect.map(peer.bytesRead, (count) => count === 8))
    yield* fails(Process.spawn(...(yield* cat), { stdio: [peer, peer] }), "EBUSY")
    yield* peer.readLine
    yield* peer.write("ours\n")
    yield* Process.spawn(...(yield* cat), { stdio: [peer, peer] })
    yield* peer.close
    yield* client.write("theirs\n")
    yield* client.end
    equal(yield* allText(client), "ours\ntheirs\n")
  }),

  test("disableStdioInheritance leaves the descriptors that are asked for", function* () {
    yield* Process.disableStdioInheritance
    const command = yield* shell("echo out >&2", { stderr: "out\n" })
    const { code, stderr } = yield* Process.run(...command, { stdio: ["inherit", "inherit", "pipe"] })
    equal([code, text(stderr)], [0, "out\n"])
  })
]
