#!/usr/bin/env bash
# Campaigns with `echelon bench`.
# shellcheck source=tests/cli/harness.sh
source "$(dirname "$0")/harness.sh"

# Three cases whose optima are 493.0270, 378.4271 and 587.4930.
copy_cases() {
  mkdir cases
  for name in plain-1 sync-4 sync-5; do cp "$tests_folder/../../testdata/cases/2e-vrptw-$name.json" "cases/$name.json"; done
}

has_rows() { (($(wc -l <"$1") == $2 + 1)) || fail "$1 does not have $2 rows"; }

# Prints the id of the run under way in the campaign with this id.
run_of() {
  local id=
  while [[ -z $id ]]; do
    sleep 0.05
    read -r id _ <"/proc/$1/task/$1/children" || true
  done
  echo "$id"
}

# Puts a program `cbc` first on PATH. It keeps its arguments and its model, and then runs these commands.
mock_cbc() {
  mkdir -p bin tmp
  cat >bin/cbc <<EOF
#!/bin/sh
echo "\$@" >arguments
cp "\$1" model.mps
$1
EOF
  chmod +x bin/cbc
  export PATH=$PWD/bin:$PATH TMPDIR=$PWD/tmp
}

# cbc_ends CODE COMMANDS ROW [FLAG...]: with such a cbc, bench exits with CODE and records this after the size.
cbc_ends() {
  mock_cbc "$2"
  rm -f bench.csv
  exits "$1" bench cases/sync-4.json --method cbc:arc-mip "${@:4}"
  says bench.csv "^sync-4,cbc:arc-mip,.*\",$3"
}

test_cbc_runs_beside_our_methods_on_the_written_model() {
  copy_cases
  mock_cbc "printf 'Result - Optimal solution found\n\nObjective value:  378.4271\nEnumerated nodes:  7\n'"
  printf 'instance,value\nsync-4,378.43\n' >known.csv
  exits 0 bench cases/sync-4.json --method bpc,cbc:arc-mip --time-limit 50 --reference known.csv
  says bench.csv '^sync-4,cbc:arc-mip,.*,optimal,378\.427100,378\.427100,[0-9.]+,7,,.*,agrees,'
  says out '^bpc +[0-9,]+ +1 +1 '
  says out '^cbc:arc-mip +[0-9,]+ +1 +1 '
  says arguments 'model.mps -timeMode elapsed -seconds 50 -solve$'

  exits 0 bench cases/sync-4.json --method cbc:arc-mip --set vans.fixed_cost=77 --set simd=false --gap 2
  says arguments 'model.mps -ratioGap 0.02 -solve$'
  exits 0 convert cases/sync-4.json expected.mps --method arc-mip --set vans.fixed_cost=77
  cmp model.mps expected.mps
  [[ -z $(ls tmp) ]] || fail "a model was left behind"
}

test_each_ending_of_cbc_is_recorded() {
  copy_cases
  local stopped='Result - Stopped on time limit\n' values='Objective value: 400.5\nLower bound: 300.25\n'
  cbc_ends 0 "printf '$stopped$values'" 'feasible,400.500000,300.250000,'
  cbc_ends 0 "printf 'Result - Optimal solution found (within gap tolerance)\n$values'" 'feasible,400.5'
  cbc_ends 0 "printf '${stopped}No feasible solution found\nLower bound: 300\n'" 'unknown,,300.000000,'
  cbc_ends 0 "echo Result - Problem proven infeasible" 'infeasible,,,'
  cbc_ends 0 "echo Pre-processing says infeasible or unbounded" 'infeasible,,,'
  cbc_ends 0 "echo Pre-processing says infeasible or unbounded" 'unknown,,,' --time-limit 0
  cbc_ends 1 "echo Current model not valid" 'crashed,.*without a result'
  cbc_ends 1 "exit 2" 'crashed,.*exit code 2'
  exits 1 bench cases/sync-4.json --method cbc:bpc
  says bench.csv '^sync-4,cbc:bpc,.*,refused,.*no compact model'
}

test_a_campaign_that_cbc_cannot_join_is_refused_before_any_run() {
  copy_cases
  refuses 'cbc:METHOD' bench cases --method other:arc-mip
  refuses 'cbc:METHOD' bench cases --method cbc:
  refuses 'add a --time-limit' bench cases --method cbc:arc-mip --work-limit 1000
  if PATH=$PWD/cases "$program" bench cases --method bpc,cbc:arc-mip >out 2>err; then fail "it ran without cbc"; fi
  says err '^error: .*no program cbc on PATH'
  [[ ! -e bench.csv ]] || fail "runs were made"
}

test_a_campaign_compares_methods_and_judges_them_by_the_reference() {
  copy_cases
  printf 'instance,value,proven\nplain-1,493.03,yes\nsync-4,380,no\n' >known.csv
  exits 0 bench cases --method bpc,heuristic --work-limit 20000000 --reference known.csv --jobs 2 --threads 1
  has_rows bench.csv 6
  says bench.csv '^plain-1,bpc,.*,optimal,493\.027.*,agrees,'
  says bench.csv '^sync-4,bpc,.*,improves,'
  says bench.csv '^plain-1,heuristic,.*,feasible,.*,consistent,'
  says out '^heuristic +[0-9,al]+ +3 +0 '
  exits 0 bench bench.csv --format markdown
  says out '^\| bpc \| [0-9,al]+ \| 3 \| 3 \|'
  exits 0 bench bench.csv --format latex
  says out 'Open gap \\%'

  printf 'instance,value\nplain-1,490\nsync-4,380\n' >wrong.csv
  exits 1 bench bench.csv --reference wrong.csv
  says err '^fault: plain-1 bpc: optimal 493.027.*490.000: DISAGREES'
  says err '^fault: sync-4 bpc: .*DISAGREES'
}

test_a_reference_can_call_an_instance_infeasible() {
  copy_cases
  printf 'instance,value\nsync-4,infeasible\n' >known.csv
  exits 0 bench cases/sync-4.json --set vans.capacity=1 --reference known.csv --output small.csv
  says small.csv '^sync-4,.*,infeasible,.*,agrees,'
  exits 1 bench cases/sync-4.json --reference known.csv
  says err '^fault: sync-4 .*reference infeasible: DISAGREES'
}

test_plans_are_checked_against_the_changed_instance() {
  copy_cases
  exits 0 bench cases/sync-4.json --set trucks.capacity=500 --set simd=false
  says bench.csv '"--set trucks.capacity=500 --set simd=false",.*,optimal,'
}

test_shards_merge_into_the_whole_campaign_which_is_not_run_again() {
  copy_cases
  for task in 1 2; do
    SLURM_ARRAY_TASK_ID=$task SLURM_ARRAY_TASK_MAX=2 ECHELON=$program \
      "$tests_folder/../../tools/benchmarks/slurm.sh" shards cases >out 2>err
  done
  has_rows shards/shard-1.csv 2
  has_rows shards/shard-2.csv 1
  exits 0 bench shards --output all.csv
  has_rows all.csv 3
  exits 0 bench cases --threads 1 --output all.csv
  says err '^0 runs to do'
}

test_a_crashed_or_refused_run_does_not_end_the_campaign() {
  copy_cases
  generate 300 cases/a-large.json
  echo nonsense >cases/broken.txt
  "$program" bench cases --time-limit 100 >out 2>err &
  kill -KILL "$(run_of $!)"
  if wait $!; then fail "the faults went unreported"; fi
  has_rows bench.csv 5
  says bench.csv '^a-large,.*,crashed,.*signal'
  says bench.csv '^broken,.*,refused,.*broken.txt'
  says bench.csv '^sync-5,.*,optimal,'
}

test_an_interrupted_campaign_keeps_its_finished_runs_and_no_other() {
  copy_cases
  generate 300 cases/z-large.json
  "$program" bench cases --time-limit 100 >out 2>err &
  until grep -qs '^\[3/4, about [0-9]* s left\]' err; do sleep 0.05; done
  kill -TERM $!
  if wait $!; then fail "the interruption went unreported"; fi
  has_rows bench.csv 3
  rm cases/z-large.json
  exits 0 bench cases --time-limit 100
  says err '^0 runs to do'
}

test_wrong_calls_of_bench_are_refused_before_any_run() {
  copy_cases
  refuses 'nowhere: there is no such' bench nowhere
  refuses '--shard: .*from 1 to 2' bench cases --shard 3/2
  refuses '--time-limit' bench cases --time-limit soon
  refuses 'text, markdown or latex' bench cases --format html
  cp cases/sync-4.json sync-4.txt
  refuses 'rename one' bench cases sync-4.txt
  refuses 'sync-4.txt: this is no file of results' bench cases --output sync-4.txt
  cmp cases/sync-4.json sync-4.txt
  printf 'instance,value\nsync-4,about 378\n' >known.csv
  refuses 'known.csv: line 2: value must be a number' bench cases --reference known.csv
}

test_a_profile_shows_how_far_each_method_is_from_the_fastest() {
  copy_cases
  exits 0 bench cases --method bpc
  [[ ! -e bench-profile.svg ]]
  exits 0 bench cases --method two-path
  says bench-profile.svg '>two-path<'

  # "slow" takes 4 times as long on a, so the axis ends at 8, and proves nothing on b.
  head -n 1 bench.csv >made.csv
  printf '%s,,1,%s,1,1,%s,,,,,,\n' a,fast optimal 1 b,fast optimal 3 a,slow optimal 4 b,slow feasible 0.1 >>made.csv
  exits 0 bench made.csv --output merged.csv --profile made.svg
  says made.svg '>8<'
  if grep -q '>16<' made.svg; then fail "an unproved run counts as the fastest"; fi
  refuses 'must end in .svg' bench made.csv --profile made.png
}

run_tests
