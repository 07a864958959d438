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

run_tests
