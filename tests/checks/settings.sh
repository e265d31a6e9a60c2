#!/usr/bin/env bash
# settings.sh NAME SCRATCH ARGUMENT..., from the project's root: the library under one kind of a user's flags,
# macros or declarations. Each is a function below.
# shellcheck disable=SC2317 # the functions are called by name
# shellcheck source=tests/checks/common.sh
source tests/checks/common.sh
name=$1 scratch=$2
shift 2
mkdir -p "$scratch"

# exits_with STATUS COMPILER ARGUMENT...: the program builds, and ends with that status.
exits_with() {
  local expected=$1 found=0
  shift
  "$@" "${strict[@]}" -o "$scratch/program"
  "$scratch/program" || found=$?
  ((found == expected)) || complain "$*: the status is $found, not $expected"
}

# refused COMPILER ARGUMENT...: compiling fails, and with our message.
refused() {
  local output
  if output=$("$@" -std=c++20 -Iinclude tests/checks/reordering.cpp -o "$scratch/refused" 2>&1) ||
    [[ $output != *"exact predicates need IEEE arithmetic"* ]]; then
    complain "$* does not fail with our message: $output"
  fi
}

# fast_math GCC CLANG BOOST_FOLDER: flags that would break exactness are either set aside or refused.
fast_math() {
  local flags
  ln -sf "$3" "$scratch"
  for flags in -ffast-math -Ofast -ffinite-math-only; do
    refused "$1" -E "$flags"
    refused "$2" -E "$flags"
  done
  # shellcheck disable=SC2086 # the flags are a list
  for flags in -funsafe-math-optimizations "-ffast-math -fno-finite-math-only" \
    "-fassociative-math -fno-signed-zeros -fno-trapping-math"; do
    refused "$1" -E $flags
    exits_with 0 "$2" -O2 ${flags% -fno-trapping-math} tests/checks/reordering.cpp
  done
  refused "$2" -O2 -c -fno-honor-infinities
  refused "$2" -O2 -c -fno-honor-nans
  refused "$2" -O2 -c -funsafe-math-optimizations --target=wasm32-wasi -fno-exceptions -isystem "$scratch"
}

# no_exceptions COMPILER: a program without exceptions gets its refusals from the try_ functions.
no_exceptions() {
  exits_with 0 "$1" -fno-exceptions -fno-rtti tests/package/consumer/core.cpp
}

# assertions COMPILER: SIGHTLINE_ASSERT is on, off under NDEBUG, and the user's where they define it.
assertions() {
  ulimit -c 0
  exits_with 134 "$1" tests/checks/assertion.cpp
  exits_with 0 "$1" -DNDEBUG tests/checks/assertion.cpp
  exits_with 3 "$1" -DNDEBUG -DOWN_ASSERT tests/checks/assertion.cpp
}

# names COMPILER: what a user declares does not collide with what we do.
names() {
  "$1" "${strict[@]}" -fsyntax-only tests/checks/lookup.cpp
  exits_with 0 "$1" tests/checks/registered_pair.cpp
}

# macros COMPILER QT_HEADERS: every header compiles after the macros of others, and leaves them as they were.
macros() {
  local compile=("$1" "${strict[@]}" -I. -fPIC -isystem "$2" -include tests/checks/foreign_macros.hpp)
  printf '#include "%s"\n' include/sightline/{,*/}*.hpp >"$scratch/all.cpp"
  "${compile[@]}" -fsyntax-only "$scratch/all.cpp"

  # Each macro that reads as a word must stay defined, and each that we set aside must expand as before.
  "${compile[@]}" -E -dM -x c++ /dev/null | sed -nE 's/^#define ([A-Za-z]\w*[a-z]\w*|IN|OUT|ERROR|DELETE)\b.*/\1/p' |
    sort | awk '{ print "#ifdef " $1 "\nis_defined(\"" $1 "\")\n#endif" }' >"$scratch/probe.hpp"
  sed -nE 's/^#undef (\w+)/\1/p' include/sightline/kernel/detail/prologue.hpp |
    awk '{ print "is_defined(\"" $1 "\", " $1 ($1 ~ /^(check|verify)$/ ? "(a)" : "(a, b)") ")" }' >>"$scratch/probe.hpp"
  "${compile[@]}" -E -P "$scratch/probe.hpp" | grep '^is_defined' >"$scratch/before.txt"
  "${compile[@]}" -E -P -include "$scratch/all.cpp" "$scratch/probe.hpp" | grep '^is_defined' >"$scratch/after.txt"
  diff "$scratch/before.txt" "$scratch/after.txt" || complain "our headers change a user's macros"
}

# 32_bits CLANG HEADERS: the library compiles without warnings where `std::size_t` has 32 bits.
32_bits() {
  ln -sf "$2"/{boost,nlohmann} "$scratch"
  "$1" "${strict[@]}" --target=i686-linux-gnu -msse2 -mfpmath=sse -isystem "$scratch" -fsyntax-only \
    tests/platforms/answers.cpp
}

"$name" "$@"
exit "$status"
