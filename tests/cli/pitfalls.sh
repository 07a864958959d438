#!/usr/bin/env bash
# What users of other solvers ran into (docs/pitfalls.md).
# The filters of jq have variables of their own.
# shellcheck disable=SC2016
# shellcheck source=tests/cli/harness.sh
source "$(dirname "$0")/harness.sh"

exact_methods=(bpc bpc-transfer two-path tour-tree arc-mip)

# One truck drives 2 x 30 for 50, and one van 5 + 6 + 5 for 25: 151 in all.
tiny='{"format": "echelon-instance/1", "problem": "2e-vrptw",
  "trucks": {"capacity": 200, "fixed_cost": 50}, "vans": {"capacity": 50, "fixed_cost": 25},
  "depots": [{"id": "Port", "x": 0, "y": 0}], "satellites": [{"id": "Square", "x": 30, "y": 0, "service": 10}],
  "customers": [{"id": "Bakery", "x": 33, "y": 4, "demand": 20}, {"id": "Cafe", "x": 27, "y": 4, "demand": 20}]}'

# town FILTER writes town.json. In it, roads(f) makes a matrix of f, which gets the two ids as "from>to".
town() {
  jq 'def roads(f): [(.depots, .satellites, .customers)[].id] as $ids
    | .matrix = {ids: $ids, cost: [$ids[] as $a | [$ids[] | if . == $a then 0 else "\($a)>\(.)" | f end]]};'"$1" \
    <<<"$tiny" >town.json
}

# proves INSTANCE OPTIMUM FLAG...
proves() {
  exits 0 solve "$1" --threads 1 --output plan.json "${@:3}"
  holds plan.json ".status == \"optimal\" and (.objective - ($2) | fabs) < 1e-4"
  exits 0 check "$1" plan.json
}

all_prove() {
  for method in "${exact_methods[@]}"; do proves town.json "$1" --method "$method"; done
  exits 0 solve town.json --method heuristic --work-limit 1e7 --output plan.json
  holds plan.json "(.objective - ($1) | fabs) < 1e-4"
}

# explains FILTER PATTERN
explains() {
  town "$1"
  exits 1 solve town.json --quiet --output plan.json
  holds plan.json '.status == "infeasible"'
  says err "$2"
}

test_infeasibility_names_the_site_and_both_numbers() {
  explains '.customers[0].demand = 60' 'Bakery.*60.*50'
  explains '.customers[0].window = [0, 44]' 'Bakery.*(44.*45|45.*44)'
  explains '.problem = "2e-lrptw" | .satellites[0].capacity = 15' 'Bakery.*20.*15'
  explains '.problem = "2e-lrptw" | .satellites[0].capacity = 35' '40.*35|35.*40'
  explains '.problem = "2e-lrptw" | .depots[0].capacity = 35' '40.*35|35.*40'
}

test_decimals_and_scale_change_no_verdict() {
  # The van is exactly full and exactly on time, so any digit that is rounded the wrong way shows.
  for part in 0.33 0.3333 0.333333333333; do
    for factor in 0.01 1 10000; do
      town ".customers[0] += {demand: (20 + $part), window: [0, 45 + $part]} | .customers[1].demand = 30 - $part
        | .satellites[0].service += $part | .vans.fixed_cost += $part | (.. | numbers) *= $factor"
      proves town.json "(151 + $part) * $factor"
    done
  done
}

test_only_fixed_costs() {
  # Three full vans would need three trucks. A fourth van is cheaper than the third truck.
  town '.trucks.capacity = 90 | .customers = [range(6) | {id: "C\(.)", demand: (20 + . % 2 * 10)}] | roads(0)'
  all_prove '2 * 50 + 4 * 25'
}

test_a_one_way_ring_is_driven_forwards() {
  town 'roads(if IN("Port>Square", "Square>Port", "Square>Cafe", "Cafe>Bakery", "Bakery>Square") then 1 else 100 end)'
  all_prove '75 + 5'
  holds plan.json '[.vans[].stops[].customer] == ["Cafe", "Bakery"]'
}

test_each_speed_up_can_be_switched_off() {
  generate 12 city.json
  exits 0 solve city.json --output best.json
  local best
  best=$(jq .objective best.json)
  for off in {simd,quick_pricing,visit_cuts,packing_cuts,capacity_cuts}=false \
    {polish_share,rank1_size,enumeration_labels,strong_candidates,guess_gap,plunge_share,head_start}=0 lanes=1; do
    proves city.json "$best" --set heuristic_effort=0 --set "$off"
  done
}

test_fractional_and_zero_services() {
  # Only the order Bakery, Cafe, Deli is in time, and it is so to the last digit.
  town '.vans.capacity = 1.5 | .satellites[0].service = 0 | .customers += [{id: "Deli", x: 27, y: -4}]
    | .customers[].demand = 0.5 | .customers[0] += {service: 0.001, window: [0, 35]}
    | .customers[1] += {service: 2.5, window: [0, 41.001]} | .customers[2] += {service: 0, window: [0, 51.501]}'
  all_prove '75 + 60 + 5 + 6 + 8 + 5'
}

test_a_detour_through_a_customer_beats_the_direct_road() {
  town '.customers[1].window = [0, 13] | roads(if . == "Square>Cafe" then 100 else 1 end)'
  all_prove '75 + 5'
}

test_a_detour_through_an_unused_satellite_beats_the_direct_road() {
  town '.satellites += [{id: "Gate"}] | .customers[].window = [0, 14]
    | roads(if . == "Port>Square" or test("Gate>[BC]") then 100 else 1 end)'
  all_prove '75 + 6'
  holds plan.json '[.trucks[].stops[] | [.satellite, .load]] == [["Gate", 0], ["Square", 40]]'
}

test_huge_matrix_entries() {
  town 'roads(if IN("Port>Square", "Square>Port", "Square>Cafe", "Cafe>Bakery", "Bakery>Square") then 1 else 1e9 end)'
  all_prove '75 + 5'
  town 'roads(if . == "Square>Cafe" then 777 else 1 end)'
  for entry in 9223372036854775807 1e308 NaN; do
    sed "s/777/$entry/" town.json >huge.json
    refuses 'row 2.*column 4' solve huge.json
  done
}

test_the_plan_of_each_problem_passes_check_and_works_as_initial() {
  for instance in "$tests_folder"/../../testdata/cases/*-plain-1.json; do
    exits 0 solve "$instance" --work-limit 2e8 --output first.json
    exits 0 check "$instance" first.json
    exits 0 solve "$instance" --work-limit 0 --initial first.json --output second.json
    holds second.json ".objective <= $(jq .objective first.json)"
    exits 0 check "$instance" second.json
  done
}

test_ties_are_broken_alike_on_any_threads_and_in_any_order() {
  town '.depots[0] = {id: "Port", x: 0, y: 0} | .vans.capacity = 30
    | .satellites = [(-10, 10) as $x | {id: "S\($x)", x: $x, y: 0}]
    | .customers = [(-15, -5, 5, 15) as $x | (-8, 8) as $y | {id: "C\($x),\($y)", x: $x, y: $y, demand: 10}]'
  for threads in 1 2 8; do
    exits 0 solve town.json --threads "$threads" --output "$threads.json"
    same_outside_statistics 1.json "$threads.json"
  done
  jq '.customers |= [.[5, 0, 7, 2, 4, 1, 6, 3]]' town.json >shuffled.json
  proves shuffled.json "$(jq .objective 1.json)"
}

test_four_weightless_customers_at_one_point() {
  town '.customers = [range(4) | {id: "C\(.)", x: 33, y: 4}]'
  all_prove '75 + 60 + 10'
}

test_no_plan_yet_is_unknown() {
  # Each customer can be reached only through the one before, which no quick start finds.
  town '.customers = [range(6) | {id: "\(.)"}]
    | roads(if IN("Port>Square", "Square>Port", "Square>3", "3>1", "1>5", "5>0", "0>4", "4>2", "2>Square") then 1 else null end)'
  for method in "${exact_methods[@]}" heuristic; do
    "$program" solve town.json --method "$method" --work-limit 0 --output plan.json >out 2>err || (($? == 1))
    holds plan.json 'if .objective == null then .status == "unknown" else .objective == 84 end'
    jq -r .status plan.json >>statuses
  done
  says statuses unknown
  proves town.json 84
}

run_tests
