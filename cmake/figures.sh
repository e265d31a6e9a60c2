#!/usr/bin/env bash
# Gets what is missing, and draws the manual's figures into docs/images/ again.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
source cmake/setup.sh

build=$build_root/figures

need_packages "${build_packages[@]}"
configure "$build" -DSIGHTLINE_BUILD_CLI=OFF -DSIGHTLINE_BUILD_EXAMPLES=ON -DSIGHTLINE_BUILD_TESTS=OFF "$@"
cmake --build "$build" --parallel "$jobs" --target figures
"$build/examples/figures/figures" docs/images/hall.wkt docs/images
printf 'The figures are in %s\n' "$PWD/docs/images"
