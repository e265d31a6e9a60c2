#!/usr/bin/env bash
# check.sh NAME ARGUMENT..., from the project's root: one check of the sources. Each is a function below.
# shellcheck disable=SC2317 # the functions are called by name
# shellcheck source=tests/checks/common.sh
source tests/checks/common.sh

format() {
  clang-format-14 --dry-run --Werror {include,cmake,tests,examples,bench}/**/*.[ch]pp
}

scripts() {
  shellcheck -x .ci/run {cmake,tests,examples,bench}/**/*.sh
}

python() {
  local script typed=()
  flake8 --config=.ci/python.cfg {cmake,docs,tests,examples,bench}/**/*.py || status=1
  for script in {cmake,docs,tests,examples,bench}/**/*.py; do
    [[ $script == *_test.py ]] || typed+=("$script")
  done
  mypy --config-file=.ci/python.cfg "${typed[@]}"
}

# Whether a header declares anything in our namespaces outside `detail`.
is_public() {
  awk '/^namespace .*\{$/ { names = names " " $2; next }
    /^\}  \/\/ namespace/ || (/^\}$/ && before ~ /^(class|struct) .*;$/) { sub(/ [^ ]*$/, "", names); next }
    /^[[a-zA-Z]/ && names ~ /^ sightline/ && names !~ /detail/ { found = 1 }
    { before = $0 }
    END { exit !found }' "$1"
}

# The top of a layer holds public headers, and a folder detail/ with all the rest.
tops() {
  local folder header
  for folder in include/sightline/*/*/; do
    [[ $folder == */detail/ ]] || complain "$folder belongs in detail/"
  done
  for header in include/sightline/{,*/}*.hpp; do
    if grep -q '^namespace' "$header" && ! is_public "$header"; then
      complain "$header declares nothing public, so it belongs in detail/"
    fi
  done
}

# groups LAYER GROUP...: within a layer's detail/, a group includes only itself and those before it.
groups() {
  local layer=$1 allowed="" group folder
  shift
  for folder in "include/sightline/$layer"/detail/*/; do
    [[ " $* " == *" $(basename "$folder") "* ]] || complain "$folder is not a known group"
  done
  for group in "$@"; do
    allowed+="${allowed:+|}$group"
    if grep -rnE "^#include \"sightline/$layer/detail/[a-z]+/" "include/sightline/$layer/detail/$group" |
      grep -vE "\"sightline/$layer/detail/($allowed)/"; then
      complain "$layer/detail/$group may include only: $allowed"
    fi
  done
}

# A header includes only its own layer and those before it, and only io/ includes more than Boost.
layers() {
  local order=(kernel boundary engines polygon scene queries maintainers io) allowed="" layer folder header
  tops
  groups engines hull mesh geodesic
  groups queries ray region point segment path graph batch coverage
  groups maintainers region point segment path hull coverage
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
    grep -vE '<sys/mman\.h>|<boost/(geometry/(core|geometries)|graph|iterator|property_map|range)/'; then
    complain "the core may include only the standard library, sys/mman.h and the light parts of Boost"
  fi
}

# Every header but the two that make sense only as a pair, one a line.
whole_headers() {
  printf '%s\n' include/**/*.hpp | grep -vE '/(prologue|epilogue)\.hpp$'
}

# released_names HEADER: a using-declaration for each name that the header declared when it was released.
released_names() {
  awk -v header="${1#include/sightline/}" '$1 == header { for (i = 2; i <= NF; ++i) print "using sightline::" $i ";" }' \
    tests/released/headers.txt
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
# Each released one is still there, with its names.
# To save time, the first of a few large headers that it includes anyway comes precompiled.
headers() {
  local scratch=$1 header included large flags stub
  shift
  set -- "$@" -fpch-instantiate-templates
  rm -rf "$scratch"
  mkdir -p "$scratch"
  while read -r header _; do
    [[ $header == '#' || -e include/sightline/$header ]] || complain "the released header $header is gone"
  done <tests/released/headers.txt
  for header in $(whole_headers); do
    flags=("${strict[@]}" -fno-exceptions)
    [[ $header != */io/* ]] || flags=("${strict[@]}" -fexceptions)
    included=$(closure "$header")
    for large in polygon/dynamic_polygon io/detail/map_builder io/map boundary/detail/boundary kernel/point; do
      [[ $included == *"/$large.hpp"* ]] || continue
      stub=$scratch/${large##*/}${flags[-1]}.hpp
      if [[ ! -e $stub ]]; then
        echo "#include <sightline/$large.hpp>" >"$stub"
        "$@" "${flags[@]}" -x c++-header "$stub" -o "$stub.pch"
      fi
      flags+=(-include "$stub")
      break
    done
    released_names "$header" | "$@" "${flags[@]}" -fsyntax-only -include "$header" -x c++ - ||
      complain "$header does not compile alone, or has lost a released name"
  done
  rm -rf "$scratch"
}

# all_headers COMPILER: the headers compile cleanly together, and those outside io/ without exceptions too.
all_headers() {
  whole_headers | sed 's/.*/#include "&"/' | "$1" "${strict[@]}" -I. -fsyntax-only -x c++ -
  "$1" "${strict[@]}" -fno-exceptions -fsyntax-only -include sightline/sightline.hpp -x c++ /dev/null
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
    -DSIGHTLINE_BUILD_TESTS=ON -DSIGHTLINE_BUILD_EXAMPLES=OFF -DSIGHTLINE_INSTALL=OFF "$@"
  # shellcheck disable=SC2086 # the targets are a list
  cmake --build "$folder" --parallel 1 --target $targets
  ctest --test-dir "$folder" -R "$tests" --output-on-failure --no-tests=error --timeout 600
}

"$@"
exit "$status"
