#!/usr/bin/env bash
# What `meson install` leaves is enough to build a program.
# shellcheck source=tests/cli/harness.sh
source "$(dirname "$0")/harness.sh"

test_a_program_builds_against_the_installed_library() {
  [[ ${ECHELON_SANITIZE:-none} == none ]] || exit "$skipped"
  meson install -C "$ECHELON_BUILD" --no-rebuild --quiet --destdir "$PWD/stage"
  [[ $(find stage -name '*.a' | wc -l) == 1 ]]
  local package flags
  package=$(find "$PWD/stage" -name echelon.pc)
  sed -i "s|^prefix=|prefix=$PWD/stage|" "$package"
  read -r -a flags < <(PKG_CONFIG_PATH=$(dirname "$package"):${PKG_CONFIG_PATH:-} pkg-config --cflags --libs echelon)
  ${CXX:-c++} -std=c++20 "$tests_folder/../../examples/solve_file.cpp" "${flags[@]}" -o solve_file
  generate 8 city.json
  ./solve_file city.json plan.json >out
  says out '^optimal'
  "$(find stage -type f -name echelon)" check city.json plan.json
}

run_tests
