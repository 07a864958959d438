#!/usr/bin/env bash
# A planner's tables as an instance.
# shellcheck source=tests/cli/harness.sh
source "$(dirname "$0")/harness.sh"

copy_examples() { cp "$tests_folder"/../../examples/{sites.csv,roads.csv,fleet.toml} .; }

test_the_example_tables_are_solved_checked_and_converted() {
  copy_examples
  local reading=(--config fleet.toml --matrix roads.csv)
  exits 0 solve sites.csv "${reading[@]}" --threads 1 --output plan.json
  says out '^status +optimal'
  says out 'Bakery +served +0[78]:[0-9]{2} '
  says err 'minutes since midnight'
  exits 0 check sites.csv plan.json "${reading[@]}"
  exits 1 check sites.csv plan.json "${reading[@]}" --set vans.capacity=20
  exits 0 convert sites.csv city.json "${reading[@]}"
  exits 0 check city.json plan.json
}

test_other_commands_take_only_the_instance_from_a_config_file() {
  copy_examples
  printf '%s\n' 'matrix = "roads.csv"' 'method = "arc-mip"' 'simd = false' 'horizon = "18:00"' \
    '[solve]' 'output = "plan.json"' 'vans.capacity = 30' >run.toml
  exits 0 convert sites.csv - --config run.toml
  holds out '.vans.capacity == 30 and .horizon == 1080 and .matrix != null'
  says err 'ignored method, simd, output'
  says err 'trucks carry any load'
  echo 'vans.capacty = 30' >bad.toml
  refuses 'did you mean "vans.capacity"' convert sites.csv - --config bad.toml
}

test_degrees_need_a_matrix_which_may_have_its_own_times() {
  printf '%s\n' kind,id,lat,lon,demand depot,D,52.5,13.4, hub,S,52.51,13.4, customer,C,52.5,13.41,1 >sites.csv
  printf '%s\n' ,D,S,C D,0,1,2 S,3,0,4 C,5,6,0 >km.csv
  printf '%s\n' ,D,S,C D,0,10,20 S,30,0,40 C,50,60,0 >minutes.csv
  refuses 'sites.csv: line 1: .*--matrix FILE' solve sites.csv
  exits 0 solve sites.csv --matrix km.csv --time-matrix minutes.csv --output -
  holds out '.objective == 1 + 3 + 4 + 6 and .vans[0].stops[0].start == 10 + 40'
  refuses 'would overwrite' solve sites.csv --matrix km.csv --output km.csv
  refuses 'for routing instances' solve "$tests_folder/../../examples/workshop.mps" --matrix km.csv
}

test_the_other_spellings_of_a_public_file_have_its_optimum() {
  [[ -d ${ECHELON_INSTANCES:-}/spellings ]] || exit "$skipped"
  local file
  for file in "$ECHELON_INSTANCES"/spellings/*/*Ca1-2,3,15*; do
    exits 0 solve "$file" --threads 1
    says out '^cost +612.39'
  done
}

run_tests
