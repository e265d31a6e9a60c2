#!/usr/bin/env bash
# build.sh SITE HEADERS [FLAG...], from the project's root: builds the playground into the folder SITE.
# HEADERS is the folder that holds boost/ and nlohmann/. The flags go to the compiler.
set -euo pipefail
site=$1 headers=$2
shift 2
here=examples/playground
mkdir -p "$site" "$site.headers"

# A cross compiler must not see the rest of /usr/include.
ln -sf "$headers"/{boost,nlohmann} "$site.headers"
if [[ ! -e $site/sightline.wasm || -n $(find include $here/core $here/build.sh -newer "$site/sightline.wasm") ]]; then
  clang++-19 --target=wasm32-wasi -std=c++20 -O2 -DNDEBUG -fno-exceptions -Iinclude -isystem "$site.headers" "$@" \
    -mexec-model=reactor -Wl,--strip-all,--stack-first,-z,stack-size=1048576 $here/core/exports.cpp -o "$site/sightline.wasm"
fi
tsc --project $here/script --outDir "$site"
cp $here/page/* "$site"
cp examples/data/britain_coarse.wkt "$site/britain.wkt"
