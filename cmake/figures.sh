#!/usr/bin/env bash
# Gets what is missing, and draws the manual's figures into docs/images/ again.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
source cmake/setup.sh

build=$build_root/figures

need_packages "${build_packages[@]}" libyaml-cpp-dev
configure "$build" -DSIGHTLINE_BUILD_CLI=ON -DSIGHTLINE_BUILD_EXAMPLES=ON -DSIGHTLINE_BUILD_TESTS=OFF "$@"
cmake --build "$build" --parallel "$jobs" --target figures sightline_cli
"$build/examples/figures/figures" examples/data/hall.wkt docs/images
examples/figures/recipes.sh "$build/examples/cli" "$PWD/examples/data" docs/images/recipes
printf 'The figures are in %s\n' "$PWD/docs/images"
