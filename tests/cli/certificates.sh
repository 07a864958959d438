#!/usr/bin/env bash
# Writing and verifying proofs on the command line.
# shellcheck source=tests/cli/harness.sh
source "$(dirname "$0")/harness.sh"

testdata=$tests_folder/../../testdata
workshop=$tests_folder/../../examples/workshop.mps

with_bounds() { sed "s/^ENDATA/BOUNDS\n$1\nENDATA/" "$workshop" >"$2"; }

test_a_plan_is_proved_optimal_in_a_compressed_file() {
  generate 15 small.json
  exits 0 solve small.json --certificate proof --output plan.json
  gzip -t proof
  exits 0 verify small.json proof
  says out '^proved +optimal$'
  says out "^cost +$(jq .objective plan.json)0*$"
  gzip -dc <proof >plain
  exits 0 verify small.json plain
}

test_a_run_that_is_stopped_proves_its_bound() {
  exits 0 solve "$city" --certificate proof --gap 5 --output plan.json
  holds plan.json '.status == "feasible" and .bound > 0.94 * .objective'
  exits 0 verify "$city" proof
  says out '^proved +bound$'
  says out "^bound +$(jq .bound plan.json)0*$"
}

test_infeasibility_is_proved_and_holds_for_that_instance_only() {
  generate 8 small.json
  exits 1 solve small.json --set vans.capacity=1 --certificate proof
  exits 0 verify small.json proof --set vans.capacity=1
  says out '^proved +infeasible$'
  exits 1 verify small.json proof
  says out '^verifier +rejected$'
}

test_a_demand_that_fits_no_truck_needs_no_search() {
  local mc=$testdata/cases/mc-2e-vrptw-plain-1.json
  exits 1 solve "$mc" --set trucks.capacity=20 --certificate proof --work-limit 1e8 --output plan.json
  holds plan.json '.status == "infeasible" and .statistics.nodes <= 1'
  exits 0 verify "$mc" proof --set trucks.capacity=20
  says out '^proved +infeasible$'
}

test_vipr_without_a_bound_proves_nothing() {
  exits 1 solve "$workshop" --certificate proof --work-limit 1
  exits 0 verify "$workshop" proof
  says out '^proved +nothing$'
}

test_a_damaged_file_is_rejected_and_a_wrong_one_is_an_error() {
  generate 15 small.json
  exits 0 solve small.json --certificate proof
  head -c -4 proof >short
  exits 1 verify small.json short
  says out '^reason .*cut'
  refuses 'absent' verify small.json absent
  refuses 'small.json: this is not the certificate' verify small.json small.json
  refuses 'proof: this is no VIPR' verify "$workshop" proof
}

test_other_problems_and_methods_refuse_the_flag() {
  refuses 'certificate' solve "$city" --method heuristic --certificate proof
  for problem in 2e-flptw 2e-malrps 2e-mlrpscd 2e-malrpstt; do
    refuses "certificate.*$problem|$problem.*certificate" solve "$testdata/cases/$problem-plain-1.json" --certificate proof
  done
  refuses 'name the same file' solve "$city" --certificate proof --output proof
  [[ ! -e proof ]] || fail "a refused call left a file"
}

test_an_lp_and_a_mip_get_plain_vipr() {
  exits 0 solve "$workshop" --certificate lp.vipr
  says lp.vipr '^VER 1.0$'
  exits 0 verify "$workshop" lp.vipr
  says out '^objective .*\(6212/11\)$'
  with_bounds ' UI B TABLES 99\n UI B CHAIRS 99' mip.mps
  exits 0 solve mip.mps --certificate mip.vipr.gz
  gzip -t mip.vipr.gz
  exits 0 verify mip.mps mip.vipr.gz
  says out '^proved +optimal$'
  says out '^objective 551.1 '
  exits 1 verify mip.mps lp.vipr
}

test_an_unbounded_model_has_no_certificate() {
  with_bounds ' FR B TABLES\n FR B CHAIRS' free.mps
  sed -i 's/^ L  *HOURS/ G HOURS/; s/^ L  *BOARDS/ G BOARDS/' free.mps
  exits 1 solve free.mps --certificate proof
  says err 'proof: not written, since VIPR cannot state that a model is unbounded'
  [[ ! -e proof ]] || fail "there is a file"
}

test_files_of_version_1_stay_valid() {
  for proof in "$testdata"/fuzz/certificate/*.proof; do
    exits 0 verify "$testdata/cases/$(basename "$proof" .proof).json" "$proof"
    says out '^proved +optimal$'
  done
}

run_tests
