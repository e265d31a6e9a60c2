# Sourced by the other scripts, from the project's root: gets the Debian packages that they need.
# shellcheck shell=bash

build_root=${SIGHTLINE_BUILD_ROOT:-$PWD/build}
# The scripts that source this file read these three.
# shellcheck disable=SC2034
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}
# shellcheck disable=SC2034
build_packages=(g++ cmake ninja-build libboost-dev libcli11-dev nlohmann-json3-dev)
# shellcheck disable=SC2034
playground_packages=(clang-19 lld-19 wasi-libc libc++-19-dev-wasm32 libc++abi-19-dev-wasm32 libclang-rt-19-dev-wasm32
  node-typescript)

# apt-get with package lists and a cache of its own, which needs no root.
private_apt() {
  mkdir -p "$build_root/apt/lists/partial" "$build_root/apt/archives/partial"
  apt-get -qq -o Dir::State::Lists="$build_root/apt/lists" -o Dir::Cache="$build_root/apt" \
    -o Debug::NoLocking=true -o APT::Sandbox::User="$(id -un)" "$@"
}

# Fetches the package lists. One source that is down need not stop the others from serving.
update_lists() {
  "$@" update || echo "Some package lists could not be fetched; going on with the rest." >&2
}

# unpack_packages FOLDER PACKAGE...: unpacks them, and whatever they need that is not installed.
unpack_packages() {
  local folder=$1 archive link target script
  shift
  update_lists private_apt
  private_apt install -y --download-only --no-install-recommends "$@"
  mkdir -p "$folder"
  for archive in "$build_root"/apt/archives/*.deb; do
    dpkg-deb -x "$archive" "$folder"
    rm "$archive"
  done
  # Links and the C library's linker scripts name their files as if all were installed.
  find "$folder" -xtype l | while IFS= read -r link; do
    target=$(readlink "$link")
    [[ $target == /* ]] || target=$(realpath -ms "$(dirname "${link#"$folder"}")/$target")
    if [[ -e $folder$target || -L $folder$target ]]; then target=$folder$target; fi
    ln -sfn "$target" "$link"
  done
  for script in "$folder"/usr/lib/*/lib[cm].so; do
    if [[ -f $script ]]; then sed -i -E 's#/usr/lib/[^/ ]+/([^/ ]+\.a)#\1#g' "$script"; fi
  done
}

# Lets the shell, the compiler and CMake find what was unpacked into a folder.
use_unpacked() {
  local usr=$1/usr triplet
  triplet=$(basename "$(dirname "$(find /usr/lib /lib -maxdepth 2 -name libc.so.6 -print -quit)")")
  export PATH=$usr/bin:$PATH
  export CMAKE_PREFIX_PATH=$usr${CMAKE_PREFIX_PATH:+:$CMAKE_PREFIX_PATH}
  export LD_LIBRARY_PATH=$usr/lib/$triplet:$1/lib/$triplet:$usr/lib${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}
  export LIBRARY_PATH=$usr/lib/$triplet${LIBRARY_PATH:+:$LIBRARY_PATH}
  # The C headers must come after the C++ ones, so their folder cannot be one of CMake's -isystem ones.
  export CXXFLAGS="-idirafter \"$usr/include/$triplet\" -idirafter \"$usr/include\" ${CXXFLAGS:-}"
  if [[ -d $usr/share/git-core ]]; then
    export GIT_EXEC_PATH=$usr/lib/git-core GIT_TEMPLATE_DIR=$usr/share/git-core/templates
  fi
}

# need_packages PACKAGE...: installs those that are missing, or without root unpacks them under the build.
need_packages() {
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian, so nothing is installed for you. If the build fails, install a C++20" \
      "compiler (GCC 12, Clang 14 or later) and your system's packages for: $*" | fold -s >&2
    return
  fi
  local package missing=() as_root=() unpacked=$build_root/packages
  for package in "$@"; do
    if [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) != installed* &&
      ! -e $unpacked/$package.unpacked ]]; then
      missing+=("$package")
    fi
  done
  if ((${#missing[@]} > 0)); then
    if ((EUID == 0)) || { sudo -n true 2>/dev/null && as_root=(sudo -n); }; then
      echo "Installing ${missing[*]}"
      update_lists "${as_root[@]}" apt-get -qq
      "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get -qq install -y --no-install-recommends "${missing[@]}" >/dev/null
    else
      echo "Without root: unpacking ${missing[*]} into $unpacked"
      unpack_packages "$unpacked" "${missing[@]}"
      for package in "${missing[@]}"; do touch "$unpacked/$package.unpacked"; done
    fi
  fi
  if [[ -d $unpacked ]]; then use_unpacked "$unpacked"; fi
}

# configure FOLDER CMAKE_ARGUMENT...
configure() {
  local generator=()
  if [[ ! -e $1/CMakeCache.txt ]] && command -v ninja >/dev/null; then generator=(-G Ninja); fi
  cmake -S . -B "$@" ${generator[@]+"${generator[@]}"} --log-level=WARNING
}
