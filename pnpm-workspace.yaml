packages:
  - packages/*

# Lets `pnpm test` and `pnpm start` install on a fresh clone.
verifyDepsBeforeRun: install

# These ship prebuilt binaries as packages, so their install scripts have nothing to do.
ignoredBuiltDependencies:
  - "@parcel/watcher"
  - esbuild
  - koffi
  - msgpackr-extract
  - protobufjs
