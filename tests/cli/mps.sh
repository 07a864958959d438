#!/usr/bin/env bash
# LPs and MIPs on the command line.
# shellcheck source=tests/cli/harness.sh
source "$(dirname "$0")/harness.sh"

# Both rows bind at 120/11 tables and 130/11 chairs, which earn 6212/11. In integers, 11 and 11 earn 551.1.
workshop=$tests_folder/../../examples/workshop.mps

with_bounds() { sed "s/^ENDATA/BOUNDS\n$1\nENDATA/" "$workshop" >"$2"; }

test_an_lp_is_recognized_solved_and_checked() {
  gzip -c "$workshop" >model
  exits 0 solve model --output answer.json
  says out '^objective 564.727272727$'
  says err 'LP "WORKSHOP" to maximize: 2 rows, 2 columns, 4 nonzeros'
  holds answer.json '.status == "optimal" and (.values.TABLES * 11 - 120 | fabs) < 1e-9'
  holds answer.json '(.duals.BOARDS * 100 + .duals.HOURS * 80 - .objective | fabs) < 1e-9'
  exits 0 check model answer.json
  jq '.values.TABLES = 12' answer.json >wrong.json
  exits 1 check model wrong.json
  says out 'row: "BOARDS" is 107.6.*above its upper bound 100'
  says out 'row: "HOURS"'
}

test_an_exact_solve_takes_the_decimals_as_written() {
  exits 0 convert "$workshop" copy.mps
  exits 0 solve copy.mps --exact --quiet --output -
  holds out '.exact_objective == "6212/11"'
  is_empty err
}

test_a_maximized_mip_shows_its_own_sign() {
  with_bounds ' UI B TABLES 99\n UI B CHAIRS 99' mip.mps
  exits 0 solve mip.mps --output one.json --threads 1
  holds one.json '.status == "optimal" and (.objective - 551.1 | fabs) < 1e-9 and .values == {TABLES: 11, CHAIRS: 11}'
  holds one.json 'has("duals") | not'
  says err '^ +[0-9.]+s .* [0-9]+\.[0-9]{4} '
  if grep -qE -- '-[0-9]' err; then fail "the log has a negative number"; fi
  exits 0 check mip.mps one.json
  exits 0 solve mip.mps --output two.json --threads 2
  same_outside_statistics one.json two.json
  exits 0 solve mip.mps --set gomory_cuts=false --output -
  holds out '.statistics.parameters.gomory_cuts == "false"'
  refuses 'is for LPs' solve mip.mps --exact
}

test_no_solution_has_a_status_and_a_reason() {
  with_bounds ' LO B TABLES 15' infeasible.mps
  exits 1 solve infeasible.mps --output -
  holds out '.status == "infeasible" and .objective == null'
  says err '^infeasible: .*"BOARDS"'
  sed 's/^ L / G /' "$workshop" >unbounded.mps
  exits 1 solve unbounded.mps --output -
  holds out '.status == "unbounded" and .bound == null'
  exits 1 solve "$workshop" --work-limit 0 --output stopped.json
  holds stopped.json '.status == "unknown"'
  exits 1 check "$workshop" stopped.json
}

test_flags_of_the_other_kind_of_instance_are_refused() {
  refuses '--problem is for routing' solve "$workshop" --problem 2e-vrptw
  refuses '--initial is for routing' solve "$workshop" --initial "$city"
  refuses 'trucks.capacity is for routing' solve "$workshop" --set trucks.capacity=1
  refuses 'unknown setting "gomory_cuts"' solve "$workshop" --set gomory_cuts=false
  refuses 'no method "bpc"' solve "$workshop" --method bpc
  refuses '--exact is for LPs' solve "$city" --exact
  refuses 'must end in .mps' convert "$workshop" copy.json
}

test_a_file_that_is_cut_short_is_refused_with_its_line() {
  head -n 12 "$workshop" >short.mps
  refuses 'short.mps: line 12: .*ENDATA' solve short.mps
}

test_methods_lists_the_parameters_of_the_engine() {
  exits 0 methods
  says out 'crash=true'
  says out 'gomory_cuts=true'
}

run_tests
