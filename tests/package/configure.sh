#!/usr/bin/env bash
# configure.sh CASE SCRATCH BOOST_FOLDER, from the project's root: configures and installs sightline on a
# machine that lacks something, or as a later release. Each case is a function below.
# shellcheck disable=SC2317 # the functions are called by name
# shellcheck source=tests/checks/common.sh
source tests/checks/common.sh
scratch=$2
rm -rf "$scratch"
mkdir -p "$scratch/boost/include"
ln -s "$3" "$scratch/boost/include"

# With these, CMake finds no package's configuration but in the prefixes that it is given.
bare=(-DCMAKE_FIND_USE_{CMAKE_SYSTEM_PATH,CMAKE_ENVIRONMENT_PATH,SYSTEM_ENVIRONMENT_PATH,PACKAGE_REGISTRY}"=OFF"
  -G Ninja -DCMAKE_MAKE_PROGRAM="$(command -v ninja)" -DCMAKE_CXX_COMPILER="$(command -v g++)")
boost=-DBoost_ROOT=$scratch/boost

# fails_with TEXT CMAKE_ARGUMENT...
fails_with() {
  local text=$1 output
  shift
  if output=$(cmake "$@" 2>&1) || [[ $(tr -s ' \n' ' ' <<<"$output") != *"$text"* ]]; then
    complain "cmake $* does not fail with \"$text\": $output"
  fi
}

# consume NAME CMAKE_ARGUMENT...: the consumer is configured to compile with our folder of Boost's headers.
consume() {
  local folder=$scratch/$1
  shift
  cmake -S tests/package/consumer -B "$folder" "${bare[@]}" -DCMAKE_EXPORT_COMPILE_COMMANDS=ON "$@"
  grep -qF -- "-isystem $scratch/boost/include " "$folder/compile_commands.json" || complain "$folder lacks Boost"
}

boost_alone() {
  fails_with libboost-dev -S . -B "$scratch/none" "${bare[@]}"
  cmake -S . -B "$scratch/build" "${bare[@]}" "$boost"
  cmake --install "$scratch/build" --prefix "$scratch/prefix" >/dev/null

  local installed=(-DWAY=find_package -DCMAKE_PREFIX_PATH="$scratch/prefix") copy=(-DWAY=add_subdirectory -DFROM="$PWD")
  fails_with libboost-dev -S tests/package/consumer -B "$scratch/installed_none" "${bare[@]}" "${installed[@]}"
  consume installed "${installed[@]}" "$boost"
  consume installed_after_boost "${installed[@]}" "$boost" -DFINDS_BOOST=ON
  consume copy "${copy[@]}" "$boost"
  consume copy_after_boost "${copy[@]}" "$boost" -DFINDS_BOOST=ON
  cmake --build "$scratch/installed"
  "$scratch/installed/consumer"
}

missing_parts() {
  local part output
  output=$(cmake -S . -B "$scratch/build" "${bare[@]}" "$boost")
  [[ $(grep -c 'Leaving out .*: install .*Debian' <<<"$output") == 3 ]] || complain "three parts are left out: $output"
  for part in CLI EXAMPLES TESTS BENCH; do
    fails_with "SIGHTLINE_BUILD_$part asks for" -S . -B "$scratch/$part" "${bare[@]}" "$boost" "-DSIGHTLINE_BUILD_$part=ON"
  done
  # Where nothing is missing, the library still installs before anything is built.
  cmake -S . -B "$scratch/whole" -G Ninja
  cmake --install "$scratch/whole" --prefix "$scratch/prefix" >/dev/null
}

versions() {
  local version consumer
  for version in 0.2.0 3.1.4; do
    mkdir "$scratch/$version"
    cp -r LICENSE cmake examples include "$scratch/$version"
    sed -E "s/^  VERSION [0-9.]+$/  VERSION $version/" CMakeLists.txt >"$scratch/$version/CMakeLists.txt"
    cmake -S "$scratch/$version" -B "$scratch/$version/build" "${bare[@]}" "$boost"
    cmake --install "$scratch/$version/build" --prefix "$scratch/$version/prefix" >/dev/null
    consumer=(-DWAY=find_package -DCMAKE_PREFIX_PATH="$scratch/$version/prefix" "$boost")
    consume "$version/older" "${consumer[@]}" -DWANTED=0.1
    fails_with "version: $version" -S tests/package/consumer -B "$scratch/$version/newer" "${bare[@]}" \
      "${consumer[@]}" -DWANTED=4
  done
}

"$1"
exit "$status"
