#!/usr/bin/env bash
# What `solve` promises: checked plans, valid bounds under every limit, and the same file every time.
# shellcheck source=tests/cli/harness.sh
source "$(dirname "$0")/harness.sh"

test_the_example_is_solved_within_512_MB() {
  # The sanitizers' own memory would count too.
  [[ ${ECHELON_SANITIZE:-none} == none ]] || exit "$skipped"
  exits 0 solve "$city" --memory-limit 0.512
  says out '^status +optimal'
  says out '^cost +[0-9]+\.[0-9]{2}\b'
  says out '^checker +passed'
  says out '^van V1 leaves'
  says err 'bound +incumbent +gap'
}

test_each_method_writes_a_plan_that_passes_check_and_works_as_initial() {
  generate 15 city.json
  for method in bpc heuristic; do
    exits 0 solve city.json --method "$method" --output "$method.json"
    exits 0 check city.json "$method.json"
    says out '^checker +passed'
    exits 0 solve city.json --initial "$method.json" --output -
    holds out ".status == \"optimal\" and (.objective - $(jq .objective bpc.json) | fabs) <= 1e-4"
  done
}

test_the_file_is_the_same_on_any_threads_and_without_vector_instructions() {
  exits 0 solve "$city" --threads 1 --output first.json
  for flag in --threads=2 --threads=5 --set=simd=false; do
    exits 0 solve "$city" "$flag" --output again.json
    same_outside_statistics first.json again.json
  done
}

test_a_work_limit_stops_at_the_same_point_on_any_threads() {
  generate 100 city.json
  for threads in 1 3; do exits 0 solve city.json --work-limit 5e8 --threads "$threads" --output "$threads.json"; done
  says err 'work limit'
  same_outside_statistics 1.json 3.json
}

# stops_soundly INSTANCE COST FLAG...: whatever the flags cut short, the bound stays below a known plan's cost.
stops_soundly() {
  local code=0
  "$program" solve "$1" "${@:3}" --output cut.json >out 2>err || code=$?
  if ((code == 0)); then
    exits 0 check "$1" cut.json
  else
    ((code == 1)) || fail "${*:3}: exit code $code"
    holds cut.json '.status == "unknown"'
  fi
  holds cut.json ".bound == null or .bound <= $2"
}

test_limits_keep_the_bound_below_the_optimum() {
  exits 0 solve "$city" --output best.json
  for limit in --time-limit={0,0.01,1} --work-limit={0,1e6,1e8} --memory-limit=0.001 --gap=5; do
    stops_soundly "$city" "$(jq .objective best.json)" "$limit"
  done
}

test_time_limits_stop_a_large_instance() {
  generate 1000 city.json
  exits 0 solve city.json --method heuristic --work-limit 5e8 --output known.json
  for seconds in 0 0.01 1; do stops_soundly city.json "$(jq .objective known.json)" --time-limit "$seconds"; done
}

test_a_signal_leaves_a_whole_file_with_the_best_plan() {
  generate 300 city.json
  for signal in INT TERM; do
    : >err
    "$program" solve city.json --time-limit 100 --output "$signal.json" >out 2>>err &
    # Wait for a row of the progress table that has an incumbent.
    until grep -qE '^ *[0-9.]+s +[0-9]+ +[0-9]+ +[^ ]+ +[0-9]' err; do
      kill -0 $!
      sleep 0.05
    done
    kill -s "$signal" $!
    wait $!
    says err 'interrupted'
    holds "$signal.json" '.status == "feasible"'
    exits 0 check city.json "$signal.json"
  done
}

run_tests
