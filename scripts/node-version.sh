#!/usr/bin/env bash
# Prints the bin folder of a major version of Node, which it first installs from conda-forge if it has to.
#   PATH="$(bash scripts/node-version.sh 26):$PATH" pnpm test
set -euo pipefail

major=${1:-}
if [[ $# -ne 1 || ! $major =~ ^[1-9][0-9]*$ ]]; then
  echo "usage: node-version.sh MAJOR, such as 26" >&2
  exit 2
fi

prefix="$(cd "$(dirname "$0")/.." && pwd)/node_modules/.cache/node/$major"
if [[ ! -e $prefix/installed ]]; then
  if ! command -v micromamba >/dev/null; then
    echo "Node $major comes from conda-forge, through micromamba, which is not on PATH. Install micromamba and try again." >&2
    exit 1
  fi
  # What an interrupted install left.
  rm -rf "$prefix"
  micromamba create --quiet --yes --prefix "$prefix" --override-channels --channel conda-forge "nodejs=$major" >&2
  touch "$prefix/installed"
fi
echo "$prefix/bin"
