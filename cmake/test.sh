#!/usr/bin/env bash
# Gets what is missing, builds the tests and examples, and runs them. Arguments go to CMake.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
source cmake/setup.sh

build=$build_root/${SIGHTLINE_TEST_BUILD:-test}
need_packages "${build_packages[@]}" catch2 python3
configure "$build" -DCMAKE_BUILD_TYPE=Quick -DSIGHTLINE_COMBINE_TESTS=ON \
  -DSIGHTLINE_BUILD_CLI=ON -DSIGHTLINE_BUILD_EXAMPLES=ON -DSIGHTLINE_BUILD_TESTS=ON "$@"
cmake --build "$build" --parallel "$jobs"
ctest --test-dir "$build" --parallel "$jobs" --output-on-failure --no-tests=error --timeout 300
