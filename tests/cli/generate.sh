#!/usr/bin/env bash
# `generate` for commodities, pickups, locations and synchronization, and Lehmann's CSV on the command line.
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

test_wrong_calls_of_generate_are_refused() {
  refuses '--from needs --problem' generate --from "$city"
  refuses '--customers is for a new city' generate --from "$city" --problem mc-2e-vrptw --customers 5
  refuses 'no generator for 2e-malrpstt' generate --problem 2e-malrpstt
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
