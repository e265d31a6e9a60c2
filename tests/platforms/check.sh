#!/usr/bin/env bash
# check.sh PLATFORM SCRATCH PROGRAM HEADERS, from the project's root: builds answers.cpp and the sightline
# program for a platform, runs them, and compares what they print with what `native` left in SCRATCH.
# PROGRAM is the native program, and HEADERS the folder that holds boost/, CLI/ and nlohmann/.
set -euo pipefail
platform=$1 scratch=$2 program=$3
root=$PWD folder=$scratch/$platform
mkdir -p "$folder/headers"
ln -sf "$4"/{boost,CLI,nlohmann} "$folder/headers"

settings=() flags="" runner=() suffix="" build_program=ON
case $platform in
  native)
    build_program=OFF
    ;;
  libcxx)
    settings=(-DCMAKE_CXX_COMPILER=clang++-19 -DANSWERS_OPTIONS=-D_LIBCPP_REMOVE_TRANSITIVE_INCLUDES)
    flags="-stdlib=libc++ -D_LIBCPP_ABI_USE_WRAP_ITER_IN_STD_ARRAY -D_LIBCPP_ABI_USE_WRAP_ITER_IN_STD_STRING_VIEW
      -D_LIBCPP_HARDENING_MODE=_LIBCPP_HARDENING_MODE_EXTENSIVE"
    ;;
  mingw)
    settings=(-DCMAKE_SYSTEM_NAME=Windows -DCMAKE_CXX_COMPILER=x86_64-w64-mingw32-g++-posix
      -DCMAKE_EXE_LINKER_FLAGS=-static)
    flags=-Og # unoptimised code has so many sections that it takes minutes to link
    runner=(wine) suffix=.exe
    export WINEPREFIX=$folder/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe,winedbg.exe='
    export LC_ALL=C.UTF-8
    trap 'wineserver -k || true; wineserver -w; rm -rf "$WINEPREFIX"' EXIT
    ;;
  aarch64)
    # GCC fuses multiplications with additions only from -O2 on.
    settings=(-DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64 -DCMAKE_CXX_COMPILER=aarch64-linux-gnu-g++
      -DCMAKE_EXE_LINKER_FLAGS=-static '-DANSWERS_OPTIONS=-O2;-ffp-contract=fast;-Wno-psabi')
    runner=(qemu-aarch64)
    ;;
  wasm)
    settings=(-DCMAKE_SYSTEM_NAME=Generic -DCMAKE_CXX_COMPILER=clang++-19 -DCMAKE_CXX_COMPILER_TARGET=wasm32-wasi)
    flags="-fno-exceptions -DLIBRARY_ONLY"
    runner=(node --no-warnings --experimental-wasi-unstable-preview1 "$root/tests/platforms/run_wasi.mjs")
    build_program=OFF
    ;;
  *) echo "$platform is not a known platform" >&2 && exit 2 ;;
esac

cmake -S tests/platforms -B "$folder" -G Ninja --log-level=WARNING -DHEADERS="$folder/headers" \
  -DSIGHTLINE_BUILD_CLI=$build_program -DCMAKE_CXX_FLAGS="${flags//$'\n'/}" "${settings[@]}"
cmake --build "$folder" --parallel 1
cd "$folder"

compare() {
  [[ $platform == native ]] || python3 -B "$root/tests/platforms/compare.py" "$1" "$2"
}

"${runner[@]}" "./answers$suffix" >answers.txt || { grep FAILED answers.txt | sort | uniq -c && false; }
if [[ $platform == wasm ]]; then
  sed '/^io$/,$d' ../native/answers.txt >expected.txt
  compare expected.txt answers.txt
  exit
fi
compare ../native/answers.txt answers.txt

[[ $platform == native ]] || program=./sightline$suffix
bash "$root/tests/platforms/use_program.sh" "$root/examples/data/britain_coarse.wkt" "${runner[@]}" "$program" >program.txt
compare ../native/program.txt program.txt
