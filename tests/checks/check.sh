#!/usr/bin/env bash
# check.sh NAME ARGUMENT..., from the project's root: one check of the sources. Each is a function below.
# shellcheck disable=SC2317 # the functions are called by name
# shellcheck source=tests/checks/common.sh
source tests/checks/common.sh

format() {
  clang-format-14 --dry-run --Werror {include,cmake,tests,examples,bench}/**/*.[chi]pp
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
  groups engines hull mesh lanes geodesic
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

# headers SCRATCH CLANG FLAG...: each header compiles alone and cleanly, and has the names that were released.
headers() {
  python3 -B tests/checks/headers.py "$@" "${strict[@]}"
}

# all_headers COMPILER: the headers compile cleanly together, and those outside io/ without exceptions too.
all_headers() {
  whole_headers | sed 's/.*/#include "&"/' | "$1" "${strict[@]}" -I. -fsyntax-only -x c++ -
  "$1" "${strict[@]}" -fno-exceptions -fsyntax-only -include sightline/sightline.hpp -x c++ /dev/null
}

# docs SCRATCH COMPILER: each block of C++ in the README and the manual is a program that compiles.
docs() {
  # With SIGHTLINE_COMPILED, the engines are not instantiated anew for each block.
  local block blocks precompiled compile=("$2" -std=c++20 -Iinclude -DSIGHTLINE_COMPILED)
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
  "${compile[@]}" -x c++-header "$1/all.hpp" -o "$1/all.hpp.gch"
  for block in "${blocks[@]}"; do
    grep -q 'int main' "$block" || complain "$(head -1 "$block"): the block is not a whole program"
    precompiled=()
    if grep -q '^#include .sightline/sightline.hpp' "$block"; then precompiled=(-include "$1/all.hpp"); fi
    "${compile[@]}" -fsyntax-only "${precompiled[@]}" "$block" ||
      complain "$(head -1 "$block"): the block does not compile"
  done
}

# tidy_plugin PLUGIN CLANG LLVM_PREFIX...: builds own_code_only.cpp. With it, clang-tidy must still find each
# fault that is marked in untidy.cpp.
tidy_plugin() {
  local plugin=$1 clang=$2 prefix includes=() sample=tests/checks/untidy.cpp
  shift 2
  for prefix in "$@"; do includes+=(-isystem"$prefix"/{lib/llvm-19/include,include/llvm-19,include/llvm-c-19}); done
  "$clang" "${strict[@]}" "${includes[@]}" -shared -fPIC tests/checks/own_code_only.cpp -o "$plugin"
  diff <(grep -n '// finds ' "$sample" | sed -E 's|:.*// finds||') \
    <(clang-tidy-19 --quiet --load="$plugin" "$sample" -- -std=c++20 |
      sed -nE 's/.*untidy.cpp:([0-9]+):.* error: .*\[([a-z-]+),.*/\1 \2/p')
}

# variant FOLDER TARGETS TESTS CMAKE_ARGUMENT...: builds again with other settings, and runs the library's tests
# that match.
variant() {
  local folder=$1 targets=$2 tests=$3
  shift 3
  cmake -S . -B "$folder" -G Ninja -DCMAKE_BUILD_TYPE=Variant -DSIGHTLINE_WARNINGS_AS_ERRORS=ON \
    -DSIGHTLINE_BUILD_TESTS=ON -DSIGHTLINE_BUILD_EXAMPLES=OFF -DSIGHTLINE_INSTALL=OFF "$@"
  # shellcheck disable=SC2086 # the targets are a list
  cmake --build "$folder" --parallel 1 --target $targets
  ctest --test-dir "$folder" -L library -R "$tests" --output-on-failure --no-tests=error --timeout 600
}

"$@"
exit "$status"
