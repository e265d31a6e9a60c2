#!/usr/bin/env bash
# Gets what is missing, builds the program, and keeps a view of Britain's coast up to date while it is edited.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
source cmake/setup.sh

build=$build_root/demo
map=examples/data/britain_coarse.wkt
x=-1.5 y=52.5 edits=4000

need_packages "${build_packages[@]}"
configure "$build" -DCMAKE_BUILD_TYPE=Release \
  -DSIGHTLINE_BUILD_CLI=ON -DSIGHTLINE_BUILD_EXAMPLES=ON -DSIGHTLINE_BUILD_TESTS=OFF "$@"
cmake --build "$build" --parallel "$jobs" --target sightline_cli random_edits
"$build/examples/random_edits" "$map" "$x" "$y" "$edits" >"$build/edits.txt"

shown=${build#"$PWD"/}
command=("$shown/examples/cli/sightline" view "$map" "--from=$x,$y" "--edits=$shown/edits.txt" --stats -o "$shown/britain.svg")
printf '\n$ %s\n' "${command[*]}"
"${command[@]}" 2>&1
printf '\nThe picture is %s\n' "$build/britain.svg"
