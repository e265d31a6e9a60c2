#!/usr/bin/env bash
# check.sh WAY BUILD SCRATCH, from the project's root: gets sightline as a user would, and uses it.
set -euo pipefail
way=$1 build=$2 scratch=$3
rm -rf "$scratch"
mkdir -p "$scratch"

fail() {
  echo "$way: $*" >&2
  exit 1
}

# consume NAME CMAKE_ARGUMENT...: builds and runs the consumer, which must get nothing but the library.
consume() {
  local folder=$scratch/$1
  shift
  CXXFLAGS='' cmake -S tests/package/consumer -B "$folder" -G Ninja -DWAY="$way" \
    -DCMAKE_EXPORT_COMPILE_COMMANDS=ON --no-warn-unused-cli "$@"
  cmake --build "$folder"
  "$folder/consumer"
  [[ $(find "$folder" -name '*.cpp.o' | wc -l) == 1 ]] || fail "the consumer builds our programs or our library"
  if grep '"command"' "$folder/compile_commands.json" | grep -F consumer.dir | grep -E ' -(W|O|f|m|g|DNDEBUG|DSIGHTLINE)'; then
    fail "the consumer inherits flags"
  fi
  [[ $(ctest --test-dir "$folder" -N) == *"Total Tests: 0"* ]] || fail "the consumer gets our tests"
  cmake --install "$folder" --prefix "$folder/installed"
  [[ ! -e $folder/installed ]] || fail "the consumer installs our files"
}

# consume_compiled CMAKE_ARGUMENT...: with sightline::compiled, the library has our code and the consumer has not.
consume_compiled() {
  local folder=$scratch/compiled ours theirs name
  CXXFLAGS='-Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror -fno-exceptions' \
    cmake -S tests/package/consumer -B "$folder" -G Ninja -DWAY="$way" -DCOMPONENTS=compiled "$@"
  cmake --build "$folder" --parallel 1
  "$folder/consumer"
  ours=$(find "$folder" -name libsightline_compiled.a -exec nm -C --defined-only {} +)
  theirs=$(nm -C --defined-only "$folder/CMakeFiles/consumer.dir/compiled.cpp.o")
  for name in mesh::{Triangulator,Surgery,ConeSweep,RayWalk} geodesic::{Builder,Rerouter,ConeSweep,PathFinder} \
    SliceRevision WeakRepair 'PathTreeUpdater<sightline::MeshEngine>::update' 'HullUpdater<void>::update' mesh::PathSearch; do
    grep -qF "$name" <<<"$ours" || fail "the library lacks $name"
    if grep -F "$name" <<<"$theirs"; then fail "the consumer compiles $name itself"; fi
  done
}
no_json=-DCMAKE_DISABLE_FIND_PACKAGE_nlohmann_json=ON

case $way in
  find_package)
    cpack --config "$build/CPackConfig.cmake" -B "$scratch/archive"
    mkdir "$scratch/prefix"
    tar -xzf "$scratch"/archive/*.tar.gz -C "$scratch/prefix" --strip-components=1
    consume core -DCMAKE_PREFIX_PATH="$scratch/prefix" "$no_json"
    consume io -DCMAKE_PREFIX_PATH="$scratch/prefix" -DCOMPONENTS=io
    consume_compiled -DCMAKE_PREFIX_PATH="$scratch/prefix"
    examples/figures/recipes.sh "$scratch"/prefix/{bin,share/sightline/data} "$scratch/recipes"
    diff -rq "$scratch/recipes" docs/images/recipes || fail "the recipes draw other pictures: run cmake/figures.sh"
    cd "$scratch/prefix"
    map=share/sightline/data/britain_coarse.wkt
    "$build/examples/random_edits" "$map" -1.5 52.5 20 >edits.txt
    bin/sightline view "$map" --from=-1.5,52.5 --edits=edits.txt --each >regions.wkt
    [[ $(grep -c '^POLYGON' regions.wkt) == 21 ]] || fail "the installed program did not print each region"
    ;;
  pkg_config)
    cmake --install "$build" --prefix "$scratch/first" >/dev/null
    mv "$scratch/first" "$scratch/moved"
    flags=$(PKG_CONFIG_LIBDIR=$scratch/moved/share/pkgconfig pkg-config --cflags --libs 'sightline >= 0.1')
    [[ $flags == *"-I$scratch/moved/"* ]] || fail "the flags do not name the moved headers: $flags"
    # shellcheck disable=SC2086 # the flags are a list
    g++ -std=c++20 tests/package/consumer/core.cpp $flags -o "$scratch/consumer"
    "$scratch/consumer"
    ;;
  add_subdirectory)
    consume core -DFROM="$PWD" "$no_json"
    # find_package builds the same two files, so here it is enough that they would be built and linked.
    cmake -S tests/package/consumer -B "$scratch/compiled" -G Ninja -DWAY="$way" -DCOMPONENTS=compiled -DFROM="$PWD"
    commands=$(ninja -C "$scratch/compiled" -t commands consumer)
    for step in "-DSIGHTLINE_COMPILED .* -c .*"{/compiled/mesh,/compiled/geodesic,/consumer/compiled}.cpp \
      "-o consumer .*libsightline_compiled.a"; do
      grep -qE -- "$step" <<<"$commands" || fail "the consumer's build has no step like: $step"
    done
    ;;
  fetch_content)
    # A repository of the files as they stand, whether they are committed or not.
    repository=(git --git-dir="$scratch/sightline.git" -c user.name=test -c user.email=test@example.invalid)
    "${repository[@]}" init -q --bare -b main
    "${repository[@]}" --work-tree=. add CMakeLists.txt LICENSE cmake include
    "${repository[@]}" --work-tree=. commit -q --no-gpg-sign -m "The library"
    consume core -DFROM="file://$scratch/sightline.git"
    ;;
  *) fail "no such way" ;;
esac
