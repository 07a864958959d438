#!/usr/bin/env bash
# Calls and files, right and wrong: exit codes and messages.
# shellcheck source=tests/cli/harness.sh
source "$(dirname "$0")/harness.sh"

test_help_and_version() {
  exits 0 --version
  says out '^echelon [0-9]+\.[0-9]+\.[0-9]+$'
  exits 0 solve --help
  says out '--time-limit SECONDS'
  exits 0 methods
  says out 'bpc \(default\)'
  says out 'simd=true'
}

test_wrong_calls_exit_2() {
  refuses 'command is required'
  refuses 'salve' salve
  refuses 'INSTANCE' solve
  refuses '--fast' solve "$city" --fast
  refuses '--threads.*"0"' solve "$city" --threads 0
  refuses '--time-limit.*"-1"' solve "$city" --time-limit -1
  refuses '--time-limit.*"nan"' solve "$city" --time-limit nan
  refuses '--gap.*"5%"' solve "$city" --gap 5%
  refuses '--seed' solve "$city" --seed -1
  refuses 'KEY=VALUE' solve "$city" --set simd
  refuses 'sind' solve "$city" --set sind=false
  refuses 'trucks.capacity' solve "$city" --set trucks.capacity=much
  refuses 'choose from bpc, .*heuristic' solve "$city" --method guess
  refuses '2e-vrptw' solve "$city" --problem tsp
  refuses 'strategy takes classic, .* or diversity' solve "$tests_folder/../../testdata/cases/2e-mlrpscd-plain-1.json" --set strategy=6
  refuses 'category' generate --category z
  refuses '5000' generate --customers 5001
  refuses '\.json' convert "$city" city.xml
}

test_unreadable_input_is_named() {
  refuses 'absent.json' solve absent.json
  head -c 300 "$city" >cut.json
  refuses 'cut.json' solve cut.json
  refuses 'cut.json' check "$city" cut.json
}

test_a_bad_output_is_refused_before_solving() {
  refuses 'absent/plan.json' solve "$city" --output absent/plan.json
  [[ $(wc -l <err) == 1 ]]
  cp "$city" city.json
  refuses 'overwrite the instance' solve city.json --output ./city.json
  cmp "$city" city.json
}

test_a_failed_write_sends_the_plan_to_standard_output() {
  generate 15 city.json
  # With a file size limit of 0 the output can be created but not filled. Pipes are exempt.
  (
    trap '' XFSZ
    ulimit -f 0
    "$program" solve city.json --quiet --output plan.json 2>/dev/null || echo "{\"exit\": $?}"
  ) | jq -s . >both.json
  holds both.json '.[0].status == "optimal" and .[1].exit == 2'
  [[ ! -e plan.json ]]
}

test_infeasibility_is_explained_even_when_quiet() {
  jq '.customers[2] += {id: "Bakery", demand: 60} | .vans.capacity = 50' "$city" >heavy.json
  exits 1 solve heavy.json --quiet --output plan.json
  says err 'Bakery.*60.*50'
  says out '^status +infeasible'
  holds plan.json '.status == "infeasible"'
}

test_check_names_the_broken_rule() {
  generate 10 city.json
  exits 0 solve city.json --output plan.json
  exits 1 check city.json plan.json --set vans.capacity=20
  says out 'van-capacity'
  refuses 'initial' solve city.json --initial plan.json --set vans.capacity=20
  says err 'van-capacity'
}

test_the_example_is_what_the_generator_makes() {
  exits 0 generate --depots 2 --satellites 3 --customers 30 --category b --seed 1
  cmp out "$city"
}

test_convert_changes_only_what_it_is_told_to() {
  exits 0 convert "$city" copy.json
  cmp copy.json "$city"
  exits 0 convert "$city" - --set trucks.capacity=180 --set rounding=ceil
  holds out '.trucks.capacity == 180 and .rounding == "ceil"'
}

test_a_written_model_has_the_optimum_of_its_instance() {
  exits 0 generate --problem 2e-flptw --customers 8 --output sites.json
  exits 0 solve sites.json --method bpc --output plan.json
  exits 0 convert sites.json model.mps --method mip
  exits 0 solve model.mps --output -
  holds out "(.objective - $(jq .objective plan.json) | fabs) < 0.001"
}

test_the_command_line_wins_over_the_config_file() {
  generate 8 city.json
  printf '%s\n' '# a comment' 'seed = 5' 'threads = 3' 'quiet = true' 'simd = false' '[vans]' 'capacity = 20' >run.toml
  exits 0 solve city.json --config run.toml --seed 9 --output -
  is_empty err
  holds out '.statistics.parameters | map_values(tostring) | [.seed, .threads, .simd] == ["9", "3", "false"]'
  holds out '[.vans[].stops | length] | max <= 2'
  echo 'threads = many' >bad.toml
  refuses 'bad.toml: line 1: threads' solve city.json --config bad.toml
}

run_tests
