# shellcheck shell=bash
# What tools/run, tools/test and tools/lint share: finding packages, configuring and building.
# Everything here talks on standard error and leaves standard input and the current directory alone.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)

# Each need is "Debian package:kind:name", where the kind says how to look for the name.
build_needs=(
  g++:program:"${CXX:-c++}"
  meson:program:meson
  ninja-build:program:ninja
  pkg-config:program:pkg-config
  libfmt-dev:library:fmt
  libtbb-dev:library:tbb
  libcli11-dev:header:CLI/CLI.hpp
  nlohmann-json3-dev:header:nlohmann/json.hpp
  zlib1g-dev:library:zlib
  libboost-dev:header:boost/multiprecision/cpp_int.hpp
  libgmp-dev:library:gmp
  catch2:library:catch2
)

is_present() {
  local kind=$1 name=$2
  case $kind in
    program) command -v "${name%% *}" ;;
    file) compgen -G "$name" ;;
    library) pkg-config --exists "$name" ;;
    header) [[ -e /usr/include/$name ]] || ${CXX:-c++} -std=c++20 -E -x c++ - <<<"#include <$name>" ;;
  esac >/dev/null 2>&1
}

missing_packages() {
  local need package kind name
  for need in "$@"; do
    IFS=: read -r package kind name <<<"$need"
    is_present "$kind" "$name" || echo "$package"
  done
}

# Runs a command while holding a lock on a file or folder, so that two scripts may start at once.
locked() {
  local path=$1
  shift
  (
    if command -v flock >/dev/null; then flock 9; fi
    "$@" 9<&-
  ) 9<"$path" </dev/null >&2
}

install_missing() {
  local packages as_root=()
  read -r -d '' -a packages < <(missing_packages "$@") || true
  ((${#packages[@]} > 0)) || return 0
  if ! command -v apt-get >/dev/null; then
    echo "error: install these packages (Debian's names), then try again: ${packages[*]}"
    return 1
  fi
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "error: packages are missing; run as root: apt-get install ${packages[*]}"
      return 1
    fi
    as_root=(sudo)
  fi
  echo "Installing missing packages: ${packages[*]}"
  local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
  "${apt[@]}" update || echo "warning: the package lists could not be updated"
  "${apt[@]}" install -y --no-install-recommends "${packages[@]}"
}

# require NEED...: makes sure of what the build needs, and of the further needs given.
require() {
  [[ -z $(missing_packages "${build_needs[@]}" "$@") ]] ||
    locked "$root/tools" install_missing "${build_needs[@]}" "$@" || exit 2
}

configure_once() {
  local folder=$1
  shift
  [[ ! -e $folder/build.ninja ]] || return 0
  # An interrupted set-up leaves state that Meson would take for a finished one.
  rm -rf "$folder/meson-private"
  meson setup "$@" "$folder" "$root"
}

# configure FOLDER MESON_OPTION...
configure() {
  mkdir -p "$1" && locked "$1" configure_once "$@" || exit 3
}

run_ninja() {
  ninja -C "$@" | grep --line-buffered -v -e '^ninja: Entering directory' -e '^ninja: no work to do'
  return "${PIPESTATUS[0]}"
}

# build FOLDER TARGET...: silent when there is nothing to do.
build() {
  locked "$1" run_ninja "$@" || exit 3
}
