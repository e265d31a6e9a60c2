#!/usr/bin/env bash
# playground.sh [PORT]: gets what is missing, builds the playground, and serves it on this computer alone.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
source cmake/setup.sh

site=$build_root/playground
port=${1:-8000}
if [[ ! $port =~ ^[0-9]{1,5}$ ]] || ((10#$port < 1 || 10#$port > 65535)); then
  echo "usage: cmake/playground.sh [PORT], with a port from 1 to 65535" >&2
  exit 2
fi

need_packages libboost-dev nlohmann-json3-dev python3 "${playground_packages[@]}"
flags=()
headers=/usr/include
# Packages that were unpacked without root are not where the compiler looks.
unpacked=$build_root/packages/usr
[[ ! -d $unpacked/include/boost ]] || headers=$unpacked/include
[[ ! -d $unpacked/include/wasm32-wasi ]] || flags=(--sysroot="$unpacked")

echo "Building the playground, which takes about a minute the first time."
examples/playground/build.sh "$site" "$headers" ${flags[@]+"${flags[@]}"}
printf 'The page is in %s, and any static host can serve that folder.\nOpen http://localhost:%s/ and press Ctrl-C when you are done.\n' "$site" "$port"
exec python3 -m http.server --bind 127.0.0.1 --directory "$site" "$port" >/dev/null
