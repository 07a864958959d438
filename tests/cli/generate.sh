#!/usr/bin/env bash
# `generate` for commodities, pickups, locations, synchronization and scenarios, and Lehmann's CSV.
# shellcheck source=tests/cli/harness.sh
source "$(dirname "$0")/harness.sh"

write_lehmann_file() {
  printf '%s\r\n' 'latitude,longitude,start TW,end TW,demand,service time,type,index,ID,customer type' \
    '0,0,,,,0,depot,1,depot_0,' '30,0,,,,10,sat,2,sat_0_0,' \
    '33,4,20,60,20,10,cust,3,cust_0,delivery' '36,8,40,90,15,10,cust,4,cust_1,pickup' >"$1"
}

test_a_new_city_can_have_commodities_or_pickups() {
  exits 0 generate --problem mc-2e-vrptw --customers 30
  holds out '.problem == "mc-2e-vrptw" and ([.customers[].depot] | unique) == ["D1", "D2"]'
  exits 0 generate --problem 2e-vrptw-spd --customers 30
  holds out '.problem == "2e-vrptw-spd" and ([.customers[] | select(.pickup > 0)] | length) == 15'
}

test_a_city_can_get_candidate_locations() {
  exits 0 generate --problem 2e-lrptw
  holds out '.problem == "2e-lrptw" and .depots[0].capacity == ([.customers[].demand] | add)'
  exits 0 generate --from "$city" --problem 2e-flptw
  holds out '.problem == "2e-flptw" and .satellites[0].opening_cost == 250'
  exits 0 generate --problem lrptw --output one-echelon.json
  exits 0 convert one-echelon.json -
  holds out '.problem == "lrptw" and .depots == null and .trucks == null'
}

test_a_city_can_be_synchronized_and_its_limits_removed() {
  exits 0 generate --from "$city" --problem 2e-malrps --output synchronized.json
  holds synchronized.json '.max_wait == 4 and .vans.garage.id == "G2" and (.customers[0].release | length) == 2'
  exits 0 convert synchronized.json -
  cmp out synchronized.json
  exits 0 convert synchronized.json - --set max_wait=none --set depots.capacity=none --set customers.release=none
  holds out '[.max_wait, .depots[].capacity, .customers[].release] | all(. == null)'
  refuses 'customers.release takes only none' convert synchronized.json - --set customers.release=0
}

test_the_seed_decides_the_depots_of_a_derived_instance() {
  exits 0 generate --from "$city" --problem mc-2e-vrptw --seed 1 --output first.json
  exits 0 generate --problem mc-2e-vrptw --customers 30 --category b --seed 1
  cmp out first.json
  exits 0 generate --from "$city" --problem mc-2e-vrptw --seed 2
  if cmp -s out first.json; then fail 'the seed changes nothing'; fi
  exits 0 convert first.json - --problem 2e-vrptw
  cmp out "$city"
}

test_a_city_can_have_uncertain_demands() {
  exits 0 generate --from "$city" --problem 2e-mlrpscd --scenarios 4 --category c --output demands.json
  holds demands.json '[.scenarios[].probability] == [0.25, 0.25, 0.25, 0.25]'
  holds demands.json '.customers[0] | .demand == 28 and .outsourcing_cost == 112 and .window == null'
  exits 0 convert demands.json -
  cmp out demands.json
  jq '.customers[0].outsourcing_cost = 7' demands.json >cheap.json
  exits 0 generate --from cheap.json --problem 2e-mlrpscd --scenarios 3 --correlation opposed
  holds out '(.scenarios | length) == 3 and .customers[0].outsourcing_cost == 7'
}

test_a_city_can_have_uncertain_travel_times() {
  exits 0 generate --problem 2e-malrpstt --scenarios 3 --correlation random --output roads.json
  holds roads.json '.max_wait == null and .scenarios[0].matrix != .scenarios[1].matrix'
  exits 0 convert roads.json -
  cmp out roads.json
  exits 0 generate --problem 2e-malrps --output certain.json
  exits 0 generate --from certain.json --problem 2e-malrpstt --scenarios 3 --correlation random
  cmp out roads.json
}

test_correlations_are_read_from_a_file() {
  printf '%s\n' ,C1,C2 C1,1,1 C2,1,1 >twins.csv
  exits 0 generate --problem 2e-mlrpscd --correlation twins.csv
  holds out '.scenarios | all(.demand.C1 == .demand.C2) and any(.demand.C1 != .demand.C3)'
  refuses 'names "C1", which is not.*"D1-D2"' generate --problem 2e-malrpstt --correlation twins.csv
  printf '%s\n' ,C1,C2,C3 C1,1,0.9,0.9 C2,0.9,1,-0.9 C3,0.9,-0.9,1 >bad.csv
  refuses 'bad.csv: .*not positive semidefinite.*"C3"' generate --problem 2e-mlrpscd --correlation bad.csv
  printf '%s\n' ,C1,C2 C1,1,0.5 C2,0.4,1 >bad.csv
  refuses 'bad.csv: .*"C1" with "C2" is 0.5, but differs' generate --problem 2e-mlrpscd --correlation bad.csv
  printf '%s\n' ,C1,C2 C2,1,0 C1,0,1 >bad.csv
  refuses 'bad.csv: line 2: row "C2"' generate --problem 2e-mlrpscd --correlation bad.csv
}

test_wrong_scenarios_are_named() {
  exits 0 generate --problem 2e-mlrpscd --scenarios 2 --output good.json
  jq '.scenarios[0].probability = 0.4' good.json >bad.json
  refuses 'bad.json: .*probabilities of the scenarios add up to 0.9,' convert bad.json -
  jq '.scenarios[1].demand.Bakery = 3' good.json >bad.json
  refuses 'bad.json: .*scenario 2.*no customer "Bakery"' convert bad.json -
}

test_wrong_calls_of_generate_are_refused() {
  refuses '--from needs --problem' generate --from "$city"
  refuses '--customers is for a new city' generate --from "$city" --problem mc-2e-vrptw --customers 5
  refuses '--category is for a new city' generate --from "$city" --problem mc-2e-vrptw --category b
  refuses '--scenarios needs --problem 2e-mlrpscd' generate --scenarios 5
  refuses 'category' generate --from "$city" --problem 2e-mlrpscd --category e
  refuses 'takes none, random, opposed or a file' generate --problem 2e-mlrpscd --correlation oposed
  refuses 'for 231 roads, at most 2942 scenarios' generate --problem 2e-malrpstt --scenarios 10000
  refuses 'absent.json' generate --from absent.json --problem mc-2e-vrptw
}

test_a_customer_with_an_unknown_depot_is_named() {
  exits 0 generate --problem mc-2e-vrptw
  jq '.customers[2] += {id: "Bakery", depot: "Port"}' out >lost.json
  refuses 'lost.json: line [0-9]+: customer "Bakery".*no depot "Port"' solve lost.json
}

test_a_lehmann_file_is_read_with_or_without_pickups() {
  write_lehmann_file city.txt
  exits 0 convert city.txt -
  holds out '.problem == "2e-vrptw-spd" and .customers[1].pickup == 15'
  exits 0 solve city.txt --problem 2e-vrptw --output -
  holds out '.objective == 155 and .trucks[0].stops[0].load == 35'
  exits 0 generate --from city.txt --problem mc-2e-vrptw
  holds out '[.customers[] | .demand, .depot] == [20, "D1", 15, "D1"]'
  sed 's/,15,/,-15,/' city.txt >bad.csv
  refuses 'bad.csv: line 5: demand -15 is negative' solve bad.csv
}

run_tests
