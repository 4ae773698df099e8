import * as Effect from "#effect/Effect"
import * as Args from "../internal/arguments.ts"
import { refusing, Sim, type SimError } from "../internal/service.ts"
import { mount } from "../node/fs/mounts.ts"

/**
 * Lets `node:fs` on every host read a real file or folder, under its real path, for the rest of the run. A relative path
 * starts at the real working directory. A write there fails with `EROFS`, and `Fs` does not see it. Fails with `EINVAL`
 * if the real disk has no such path.
 *
 * @example
 * yield* Sim.mountReal(new URL("./fixtures", import.meta.url))
 */
export const mountReal = (path: string | URL): Effect.Effect<void, SimError, Sim> =>
  Effect.flatMap(Sim, ({ process }) =>
    refusing("Sim.mountReal", () => {
      if (path === "" || (typeof path !== "string" && !(path instanceof URL)))
        throw Args.refusal("path", "a path or a URL", path)
      try {
        mount(process.world, path)
      } catch (error) {
        throw Args.refusal("path", `on the real disk (${(error as Error).message})`, String(path))
      }
    })
  )
