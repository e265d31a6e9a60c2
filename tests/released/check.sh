#!/usr/bin/env bash
# check.sh SCRATCH CLANG, from the project's root: the manual's programs and the examples of release 0.1.0
# still compile, and print what they printed then. They and expected.txt are frozen: never edit them.
set -euo pipefail
export LC_ALL=C
scratch=$1 released=$PWD/tests/released
compile=("$2" -std=c++20 -I"$PWD/include" -fpch-instantiate-templates)
rm -rf "$scratch"
mkdir -p "$scratch"
cd "$scratch"

# A program that includes the whole library gets it precompiled, with the default engine's code in an object.
echo '#include <sightline/sightline.hpp>' >all.hpp
"${compile[@]}" -DSIGHTLINE_COMPILED -DSIGHTLINE_ENGINE_TO_COMPILE=MeshEngine -fpch-codegen \
  -x c++-header all.hpp -o all.hpp.pch
"$2" -c all.hpp.pch -o all.o
echo 'POLYGON((0 0,10 0,10 4,4 4,4 10,0 10,0 0))' >ell.wkt

for source in "$released"/{manual,examples}/*.cpp; do
  precompiled=() arguments=()
  if grep -qF "$(<all.hpp)" "$source"; then precompiled=(-include all.hpp all.o); fi
  if [[ $source == */random_edits.cpp ]]; then arguments=(ell.wkt 8 1 10); fi
  "${compile[@]}" "${precompiled[@]}" "$source" -o program
  echo "== ${source#"$released"/}"
  ./program "${arguments[@]}"
done >found.txt
diff -u "$released/expected.txt" found.txt
