#!/usr/bin/env bash
# `solve`, `evaluate` and `stability` on the two-stage problems.
# shellcheck source=tests/cli/harness.sh
source "$(dirname "$0")/harness.sh"

cases=$tests_folder/../../testdata/cases

test_a_written_solution_passes_the_check_and_serves_as_a_start() {
  for instance in "$cases/2e-mlrpscd-plain-1.json" "$cases/2e-malrpstt-plain-1.json"; do
    exits 0 solve "$instance" --output plan.json
    grep -q '^  C1 .* from D' out
    exits 0 check "$instance" plan.json
    exits 0 solve "$instance" --initial plan.json --work-limit 0 --output -
    holds out '.status != "unknown" and (.scenarios | length) == 3'
  done
}

test_a_design_is_evaluated_on_other_scenarios() {
  exits 0 solve "$cases/2e-malrpstt-plain-1.json" --output plan.json
  exits 0 evaluate "$cases/2e-malrpstt-plain-1.json" --design plan.json
  grep -qE '^expected cost +653.6$' out
  exits 0 generate --from "$cases/2e-malrpstt-plain-1.json" --problem 2e-malrpstt --scenarios 5 --output other.json
  exits 0 evaluate other.json --design plan.json
  grep -qE '^value of perfect information +[0-9]' out
  jq 'del(.allocation.C2)' plan.json >broken.json
  refuses 'C2.* has no allocation' evaluate other.json --design broken.json
}

test_stability_compares_sets_of_neighbouring_sizes() {
  exits 0 stability "$cases/2e-mlrpscd-plain-1.json" --scenarios 6 --margin 2
  [[ $(grep -cE '^ +[4-8] .*%' out) == 5 ]]
  grep -qE '^relative difference [0-9.]+%$' out
  refuses 'raise --scenarios' stability "$cases/2e-mlrpscd-plain-1.json" --margin 3
  refuses 'is for 2e-mlrpscd and 2e-malrpstt' stability "$cases/2e-vrptw-plain-1.json"
}

# Two ranks on this machine, through shared memory. Open MPI leaks at its start.
two_ranks() {
  [[ ${ECHELON_HAS_MPI:-false} == true ]] || exit "$skipped"
  ASAN_OPTIONS=detect_leaks=0 mpirun --allow-run-as-root --oversubscribe --mca btl self,vader -n 2 "$program" "$@"
}

test_two_ranks_give_the_result_of_one_process() {
  for problem in 2e-mlrpscd 2e-malrpstt; do
    exits 0 generate --problem "$problem" --customers 7 --scenarios 5 --output city.json
    for limit in 30000000 300000000; do
      exits 0 solve city.json --work-limit "$limit" --output alone.json
      two_ranks solve city.json --work-limit "$limit" --quiet --output shared.json >out
      same_outside_statistics alone.json shared.json
      [[ $(jq .statistics.work alone.json) == $(jq .statistics.work shared.json) ]]
    done
  done
  exits 0 evaluate "$cases/2e-malrpstt-plain-1.json"
  two_ranks evaluate "$cases/2e-malrpstt-plain-1.json" 2>err | diff out -
}

test_ranks_end_together_at_a_limit_and_at_an_error() {
  exits 0 generate --problem 2e-malrpstt --customers 30 --scenarios 7 --output city.json
  two_ranks solve city.json --time-limit 1 --quiet --output plan.json >out
  exits 0 check city.json plan.json
  code=0
  two_ranks solve absent.json 2>err || code=$?
  ((code == 2))
  [[ $(grep -c '^error: absent.json' err) == 1 ]]
}

test_scenarios_may_choose_their_designs_by_decomposition() {
  exits 0 solve "$cases/2e-malrpstt-plain-1.json" --set subproblems=decomposition --set strategy=social --output -
  holds out '.status == "optimal" and (.objective - 653.6 | fabs) < 1e-4 and .statistics.parameters.strategy == "social"'
  refuses 'decomposition is for 2e-malrpstt' solve "$cases/2e-mlrpscd-plain-1.json" --set subproblems=decomposition
}

run_tests
