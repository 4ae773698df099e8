/** Sends each call of Node's `fs` bindings to the simulated disk, or to the real one if the loader makes it. */
import { isFailure } from "@effect-uv/core/driver/failure"
import { current, outside } from "../context.ts"
import type { NodeProcess } from "../process.ts"
import { stall } from "../stall.ts"
import { type Callable, replace, wrap } from "../wrap.ts"
import { callerOf } from "./caller.ts"
import { type Call, copyOptionsFrom } from "./calls.ts"
import { copyTree } from "./copy.ts"
import { filesOf } from "./files.ts"
import type { Binding } from "./internals.ts"
import { leadsToMount } from "./mounts.ts"
import { perform, type Request, runCallback } from "./request.ts"
import { pathFrom } from "./values.ts"
import { adoptReadFile } from "./whole-file.ts"

/** Functions that only Node's loader calls. */
const LOADER_ONLY = /^(internalModuleReadJSON|legacyMainResolve|getFormatOfExtensionlessFile)$/
const TAKES_DESCRIPTOR = /^(close|f[a-z]+|read|(read|write)Buffers?|writeString)$/

/** The real descriptors that the loader has open. */
const loaderFiles = new Set<unknown>()

const isDescriptor = (fd: unknown): boolean => fd === ((fd as number) | 0) && (fd as number) >= 0

const keepHandle = <H extends { readonly fd: number; close: Callable }>(handle: H): H => {
  const { close, fd } = handle
  loaderFiles.add(fd)
  handle.close = () => {
    loaderFiles.delete(fd)
    return close.call(handle)
  }
  return handle
}

/** Makes the real call. Every world stands still until it has ended: resources.ts sees to that for a promise. */
const callReal = (name: string, args: Array<unknown>, request: Request | undefined, real: () => unknown): unknown => {
  if (name === "close") loaderFiles.delete(args[0])
  const result = real()
  if (request !== undefined) {
    const { oncomplete } = request
    const end = stall("A request to the real disk")
    request.oncomplete = (...results) => {
      if (name === "open" && !results[0]) loaderFiles.add(results[1])
      end()
      oncomplete.apply(request, results)
    }
  } else if (name === "open") loaderFiles.add(result)
  return name === "openFileHandle" ? (result as Promise<never>).then(keepHandle) : result
}

/** Whether `fs.realpath` is passing through a real folder, on its way to a mount. */
const isOnTheWay = (node: NodeProcess, path: unknown): boolean =>
  typeof path === "string" &&
  leadsToMount(node.world, path) &&
  outside(() => isFailure(filesOf(node).peek(path, false)))

const isForRealDisk = (node: NodeProcess, name: string, [subject]: Array<unknown>): boolean => {
  // Node's C++ throws for what is no descriptor.
  if (typeof subject === "number" || TAKES_DESCRIPTOR.test(name)) {
    return typeof subject !== "number" || !isDescriptor(subject) || loaderFiles.has(subject)
  }
  const caller = callerOf()
  return caller === "loader" || (caller === "realpath" && isOnTheWay(node, subject))
}

/** Node's C++ checks the mode of `access` and `copyFile`, before it finds that an empty path names nothing. */
const checkMode = (real: Callable, paths: number, mode: unknown): void => {
  if (mode === undefined || (typeof mode === "number" && mode === (mode & 7))) return
  try {
    real(...Array<string>(paths).fill(""), mode)
  } catch (error) {
    if ((error as NodeJS.ErrnoException).syscall === undefined) throw error
  }
}

/** Wraps every function of `binding`. One that `calls` lacks, as a later Node may have, is refused. */
export const wrapBinding = (binding: Binding, calls: Record<string, Call>): void => {
  for (const name of Object.keys(binding).filter((name) => /^[a-z]/.test(name) && !LOADER_ONLY.test(name))) {
    const call = calls[name]
    wrap(binding, name, (node, args, real, self) => {
      const form: unknown = call && args[call.arity]
      const request = typeof form === "object" && form !== null ? (form as Request) : undefined
      adoptReadFile(request?.context)
      if (isForRealDisk(node, name, args)) return callReal(name, args, request, () => real.apply(self, args))
      if (call === undefined) throw node.refuse(`${name}, which node:fs uses in this version of Node,`)
      if (name === "access" || name === "copyFile") checkMode(real, call.arity - 1, args[call.arity - 1])
      return perform(node, call.steps(filesOf(node), args), form, args[call.arity + 1])
    })
  }
}

/** Node 26's `fs.cp` copies a new tree in one job. */
export const wrapCopyJob = (binding: Binding): void =>
  replace(
    binding,
    "CpDirJob",
    (Real) =>
      function (...args) {
        const node = current()
        if (node === undefined) return Reflect.construct(Real, args)
        const [from, to, ...options] = args
        const steps = copyTree(filesOf(node), pathFrom(from), pathFrom(to), copyOptionsFrom(options))
        const job = {
          ondone: (_error: unknown): void => {},
          run: () => runCallback(node, steps, { oncomplete: (error) => job.ondone(error) })
        }
        return job
      }
  )
