#!/usr/bin/env bash
# What `meson install` leaves is enough to build the examples.
# shellcheck source=tests/cli/harness.sh
source "$(dirname "$0")/harness.sh"

# Installs into the folder "stage", and builds the example of this name against that.
build_example() {
  [[ ${ECHELON_SANITIZE:-none} == none ]] || exit "$skipped"
  meson install -C "$ECHELON_BUILD" --no-rebuild --quiet --destdir "$PWD/stage"
  [[ $(find stage -name '*.a' | wc -l) == 1 ]]
  local package flags
  package=$(find "$PWD/stage" -name echelon.pc)
  sed -i "s|^prefix=|prefix=$PWD/stage|" "$package"
  read -r -a flags < <(PKG_CONFIG_PATH=$(dirname "$package"):${PKG_CONFIG_PATH:-} pkg-config --cflags --libs echelon)
  ${CXX:-c++} -std=c++20 "$tests_folder/../../examples/$1.cpp" "${flags[@]}" -o "$1"
}

test_a_program_builds_against_the_installed_library() {
  build_example solve_file
  generate 8 city.json
  ./solve_file city.json plan.json >out
  says out '^optimal'
  "$(find stage -type f -name echelon)" check city.json plan.json
}

test_cutting_stock_generates_its_patterns() {
  build_example cutting_stock
  ./cutting_stock >out
  says out '^optimal, 63 rolls$'
  # The MIP over all patterns has the same optimum. The patterns fit their rolls and meet the orders.
  awk 'NR > 1 { used = 0; rolls += $1; for (i = 3; i <= NF; i++) { used += $i; cut[$i] += $1 } if (used > 100) bad = 1 }
    END { exit bad || rolls != 63 || cut[45] < 40 || cut[36] < 30 || cut[32] < 60 || cut[19] < 70 }' out
}

test_the_travelling_salesman_cuts_off_short_loops() {
  build_example travelling_salesman
  ./travelling_salesman >out
  # By dynamic programming over the subsets of towns. Four triangles would be half as long.
  says out '^optimal, length 239$'
}

run_tests
