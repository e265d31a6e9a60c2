#!/usr/bin/env bash
# check.sh NAME ARGUMENT..., from the project's root: one check of the sources. Each is a function below.
# shellcheck disable=SC2317 # the functions are called by name
set -euo pipefail
shopt -s globstar nullglob

strict=(-std=c++20 -Iinclude -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror)
status=0

complain() {
  echo "$*" >&2
  status=1
}

format() {
  clang-format-14 --dry-run --Werror {include,tests,examples,bench}/**/*.[ch]pp
}

scripts() {
  shellcheck -x .ci/run {cmake,tests,examples,bench}/**/*.sh
}

# A header includes only its own layer and those before it, and only io/ includes more than Boost.
layers() {
  local order=(kernel boundary engines polygon queries maintainers io) allowed="" layer folder header
  for folder in include/sightline/*/; do
    [[ " ${order[*]} " == *" $(basename "$folder") "* ]] || complain "$folder is not a known layer"
  done
  for layer in "${order[@]}"; do
    allowed+="${allowed:+|}$layer"
    if grep -rnE '^# *include *("|<sightline)' "include/sightline/$layer" | grep -vE "[\"<]sightline/($allowed)/"; then
      complain "$layer may include only: $allowed"
    fi
  done
  if grep -n 'sightline/io/' include/sightline/*.hpp | grep '#include'; then complain "the core includes io"; fi
  for header in include/**/*.hpp; do
    grep -q '^namespace' "$header" || continue
    [[ $(grep -m1 '^#include' "$header") == *prologue.hpp* && $(tail -n 1 "$header") == *epilogue.hpp* ]] ||
      complain "$header must start with prologue.hpp and end with epilogue.hpp"
  done
  if grep -rnE '^# *include *<(.*/|boost/geometry\.hpp)' include --exclude-dir=io |
    grep -vE '<sys/mman\.h>|<boost/(container|geometry/(core|geometries)|graph|intrusive|iterator|property_map|range)/'; then
    complain "the core may include only the standard library, sys/mman.h and the light parts of Boost"
  fi
}

# closure HEADER: the project's headers that it includes, directly or not, one a line.
closure() {
  local found=$1 before=""
  while [[ $found != "$before" ]]; do
    before=$found
    # shellcheck disable=SC2086 # the paths are a list
    found=$({ sed -nE 's|^#include "(sightline/.*)".*|include/\1|p' $found && echo "$found"; } | sort -u)
  done
  grep -vxF "$1" <<<"$found" || true
}

# headers SCRATCH CLANG FLAG...: each header compiles alone and cleanly, and outside io/ without exceptions.
# To save time, the first of a few large headers that it includes anyway comes precompiled.
headers() {
  local scratch=$1 header included large flags stub
  shift
  set -- "$@" -fpch-instantiate-templates
  rm -rf "$scratch"
  mkdir -p "$scratch"
  for header in include/**/*.hpp; do
    flags=("${strict[@]}" -fno-exceptions)
    [[ $header != */io/* ]] || flags=("${strict[@]}" -fexceptions)
    included=$(closure "$header")
    for large in polygon/dynamic_polygon io/detail/map_builder io/map boundary/boundary kernel/point; do
      [[ $included == *"/$large.hpp"* ]] || continue
      stub=$scratch/${large##*/}${flags[-1]}.hpp
      if [[ ! -e $stub ]]; then
        echo "#include <sightline/$large.hpp>" >"$stub"
        "$@" "${flags[@]}" -x c++-header "$stub" -o "$stub.pch"
      fi
      flags+=(-include "$stub")
      break
    done
    "$@" "${flags[@]}" -fsyntax-only -include "$header" -x c++ /dev/null || complain "$header does not compile alone"
  done
  rm -rf "$scratch"
}

# all_headers COMPILER: the headers compile cleanly together, and those outside io/ without exceptions too.
all_headers() {
  printf '#include "%s"\n' include/**/*.hpp | "$1" "${strict[@]}" -I. -fsyntax-only -x c++ -
  "$1" "${strict[@]}" -fno-exceptions -fsyntax-only -include sightline/sightline.hpp -x c++ /dev/null
}

# fast_math COMPILER...: flags that would break exactness fail, and with our message.
fast_math() {
  local compiler flag output
  for compiler in "$@"; do
    for flag in -ffast-math -Ofast -ffinite-math-only; do
      if output=$("$compiler" -std=c++20 -Iinclude "$flag" -E -o /dev/null include/sightline/sightline.hpp 2>&1) ||
        [[ $output != *"exact predicates need IEEE arithmetic"* ]]; then
        complain "$compiler $flag does not fail with our message: $output"
      fi
    done
  done
}

# no_exceptions SCRATCH COMPILER: a program without exceptions gets its refusals from the try_ functions.
no_exceptions() {
  mkdir -p "$1"
  "$2" "${strict[@]}" -fno-exceptions -fno-rtti tests/package/consumer/core.cpp -o "$1/core"
  "$1/core"
}

# docs SCRATCH COMPILER: each block of C++ in the README and the manual is a program that compiles.
docs() {
  local block blocks precompiled
  rm -rf "$1"
  mkdir -p "$1"
  folder=$1 awk '
    /^```/ && block { close(block); block = ""; next }
    block { print > block }
    /^```(cpp|c\+\+)/ {
      block = ENVIRON["folder"] "/" ++count ".cpp"
      printf "#line %d \"%s\"\n", FNR + 1, FILENAME > block
    }' ./*.md docs/*.md
  blocks=("$1"/*.cpp)
  ((${#blocks[@]} > 0)) || complain "no block of C++ was found"
  echo '#include <sightline/sightline.hpp>' >"$1/all.hpp"
  "$2" -std=c++20 -Iinclude -x c++-header "$1/all.hpp" -o "$1/all.hpp.gch"
  for block in "${blocks[@]}"; do
    grep -q 'int main' "$block" || complain "$(head -1 "$block"): the block is not a whole program"
    precompiled=()
    if grep -q '^#include .sightline/sightline.hpp' "$block"; then precompiled=(-include "$1/all.hpp"); fi
    "$2" -std=c++20 -Iinclude -fsyntax-only "${precompiled[@]}" "$block" ||
      complain "$(head -1 "$block"): the block does not compile"
  done
}

# variant FOLDER TARGETS TESTS CMAKE_ARGUMENT...: builds again with other settings, and runs the tests that match.
variant() {
  local folder=$1 targets=$2 tests=$3
  shift 3
  cmake -S . -B "$folder" -G Ninja -DCMAKE_BUILD_TYPE=Variant -DSIGHTLINE_WARNINGS_AS_ERRORS=ON \
    -DSIGHTLINE_BUILD_EXAMPLES=OFF -DSIGHTLINE_INSTALL=OFF "$@"
  # shellcheck disable=SC2086 # the targets are a list
  cmake --build "$folder" --parallel 1 --target $targets
  ctest --test-dir "$folder" -R "$tests" --output-on-failure --no-tests=error --timeout 600
}

"$@"
exit "$status"
