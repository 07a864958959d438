#!/usr/bin/env bash
# Files as people save them, misspelt fields, and the limits.
# shellcheck source=tests/cli/harness.sh
source "$(dirname "$0")/harness.sh"

cases=$tests_folder/../../testdata/cases
workshop=$tests_folder/../../examples/workshop.mps

dellaert() { printf '%s\n' '33 4 20 60 20 10' '36.5 8 40 190 15 10' '30 0 10' '0 0 0' '2 200 50' '3 50 25'; }
solomon_head() { printf '%s\n' TINY VEHICLE '25 200' CUSTOMER '0 40 50 0 0 1236 0'; }
farham_head() { printf '%s\n' '# SIZE' "$1" '# VEHICLE' '1 50 200' '2 25 60'; }

# Standard input must read as the same instance as clean.json.
reads_the_same() {
  cat >file
  exits 0 convert file - --set name=same
  cmp out clean.json
}

test_rows_of_numbers_may_come_from_a_spreadsheet() {
  dellaert >file
  exits 0 convert file clean.json --set name=same
  dellaert | tr ' .' ';,' | sed 's/$/;;;\r\n;;;;;\r/' | reads_the_same
  dellaert | tr ' .' '\t,' | iconv -t UTF-16 | reads_the_same
  dellaert | sed 's/[^ ]*/"&"/g' | tr ' .' ',,' | reads_the_same
  (echo ',,,' && dellaert | tr ' ' ,) | reads_the_same
  (printf 'K\xf6ln, 3 May\n\n' && dellaert) | reads_the_same
  says err 'line 1, "Köln, 3 May", is taken as a title'
  (echo 'Ca1-2,3,15' && dellaert) | reads_the_same
  dellaert | sed '1s/^3/B/' >slip
  refuses 'line 1: "B3" is not a number' convert slip -
  dellaert | tr ' ' , | sed '1s/^/about /' >slip
  refuses 'line 1: ' convert slip -
}

test_json_and_mps_keep_western_names_and_refuse_a_title() {
  sed 's/"C1"/"Bäckerei Süß"/' "$city" >accents.json
  exits 0 convert accents.json clean.json --set name=same
  for encoding in WINDOWS-1252 UTF-16; do iconv -f UTF-8 -t "$encoding" accents.json | reads_the_same; done
  sed 's/"C1"/"Пекарня"/' "$city" | iconv -f UTF-8 -t WINDOWS-1251 >cyrillic.json
  refuses 'line [0-9]+: .*save the file as UTF-8' convert cyrillic.json -
  (echo 'Our city' && cat "$city") >titled.json
  refuses 'line 1: JSON starts with .*remove the text above it' convert titled.json -
  sed 's/TABLES/STÜHLE/' "$workshop" | iconv -f UTF-8 -t WINDOWS-1252 >accents.mps
  exits 0 solve accents.mps --output -
  holds out '.values | has("STÜHLE")'
  (echo 'Our workshop' && cat "$workshop") >titled.mps
  refuses 'line 1: .*a title or comment starts with "\*"' solve titled.mps
}

test_a_config_file_is_read_as_typed_or_refused_by_line() {
  generate 4 city.json
  printf '%b\r\n' '; K\xf6ln' '[Solve]' '--Seed: 5 ; lucky' 'simd\xa0=\xa0FALSE' 'name = "Hall #2"' \
    'set = ["lanes=2", "ng_size=5"]' '[VANS]' 'capacity = 20.5  # small' >run.ini
  exits 0 solve city.json --config run.ini --output -
  says err 'set name to Hall #2$'
  says err 'set vans.capacity to 20.5$'
  holds out '.statistics.parameters | [.seed, .simd, .lanes, .ng_size] == ["5", "false", "2", "5"]'
  while IFS='|' read -r line message; do
    printf '%s\n' 'seed = 1' 'threads = 1' "$line" >bad.toml
    refuses "bad.toml: line 3: .*$message" solve city.json --config bad.toml
  done <<'CASES'
Our settings|expected KEY = VALUE
ok|expected KEY = VALUE
gap = 0,5|decimal point
seed = 2|on line 1 already
gap = [1, 2]|one value
method = “bpc”|straight quotes
method = "bpc|never closed
CASES
}

# misspells FILE ARGUMENT...: swaps the first letters of each field of FILE in turn, and writes wrong.json.
misspells() {
  local path name wrong
  while read -r name path; do
    wrong=${name:1:1}${name:0:1}${name:2}
    ((${#name} > 1)) || wrong=${name^}
    jq --argjson path "$path" --arg wrong "$wrong" \
      'setpath($path[:-1] + [$wrong]; getpath($path)) | delpaths([$path])' "$1" >wrong.json
    refuses "line [0-9]+: .*unknown field \"$wrong\" \\(did you mean \"$name\"" "${@:2}"
    [[ $path != *,* ]] || says err 'line [0-9]+: [a-z].*: unknown field'
  done < <(jq -r '[paths | select(.[0] != "statistics" or length == 1) | select(last | strings | test("^[a-z]"))]
    | unique_by(map(strings | select(test("^[a-z]"))))[] | "\(last) \(tojson)"' "$1")
}

test_a_misspelt_field_is_named_with_its_site_and_the_right_name() {
  local instance=$cases/2e-malrpstt-plain-1.json
  misspells "$instance" convert wrong.json -
  exits 0 solve "$instance" --work-limit 1e8 --output plan.json
  misspells plan.json check "$instance" wrong.json
  exits 0 solve "$workshop" --output answer.json
  misspells answer.json check "$workshop" wrong.json
}

# refuses_in_little_memory PATTERN ARGUMENT...
refuses_in_little_memory() (
  # The sanitizers reserve terabytes of addresses.
  [[ ${ECHELON_SANITIZE:-none} != none ]] || ulimit -v 200000
  refuses "$@"
)

# beyond PATTERN: standard input is an instance beyond a limit.
beyond() {
  cat >file
  refuses_in_little_memory "$1" solve file
}

# Read whole, a million entries would not fit into that memory.
many=1000000

test_too_many_sites_or_scenarios_are_refused() {
  for kind in customers:5000 satellites:200 depots:100 scenarios:10000; do
    (echo "{\"format\": \"echelon-instance/1\", \"${kind%:*}\": [" && seq -f '{"id": "%.0f", "x": 1},' "$many" &&
      echo '{}]}') | beyond "more ${kind%:*} than the limit of ${kind#*:}\$"
  done
  seq -f '%.0f 4 20 60 20 10' "$many" | beyond 'line 5001: .*customers than the limit of 5000'
  (dellaert | sed -n 1p && seq -f '%.0f 0 10' 201) | beyond 'satellites than the limit of 200'
  (dellaert | sed -n 1,3p && seq -f '%.0f 0 0' 101) | beyond 'depots than the limit of 100'
  (solomon_head && seq -f '%.0f 45 68 10 912 967 90' 5001) | beyond 'customers than the limit of 5000'
  (farham_head '1 1 1' && echo '# CUSTOMER' && seq -f '%.0f 4 6 1 2 9 1' "$many") | beyond 'customers than the limit of 5000'
  farham_head '1 1 5001' | beyond 'customers must be .* to 5000'
  farham_head '1 201 1' | beyond 'satellites must be .* to 200'
  farham_head '101 1 1' | beyond 'depots must be .* to 100'
  echo '5001 1 1 1 2 50 200 25 50 0' | beyond 'customers must be .* to 5000'
  echo '1 201 1 1 2 50 200 25 50 0' | beyond 'satellites must be .* to 200'
  echo '1 1 101 1 2 50 200 25 50 0' | beyond 'depots must be .* to 100'
}

test_the_largest_instance_is_read() {
  (seq -f '%.0f 4 20 60 20 10' 5000 && seq -f '%.0f 0 10' 200 && seq -f '%.0f 1 0' 100) >file
  exits 0 convert file largest.json
  exits 0 convert largest.json -
  holds out '[.customers, .satellites, .depots | length] == [5000, 200, 100]'
}

test_huge_numbers_and_deep_nesting_are_refused() {
  jq '.customers[0].demand = 1000000001' "$city" | beyond 'demand .* limit of 1e9'
  jq '.depots[0].x = -2e9' "$city" | beyond 'x .* limit of 1e9'
  dellaert | sed s/190/2e9/ | beyond 'line 2: .*limit of 1e9'
  solomon_head | sed s/1236/2e9/ | beyond 'line 5: .*limit of 1e9'
  farham_head '1 1 1' | sed s/200/2e9/ | beyond 'line 4: .*limit of 1e9'
  echo '1 1 1 1 2 50 2e9 25 50 0' | beyond 'line 1: .*limit of 1e9'
  head -c "$many" /dev/zero | tr '\0' '[' | beyond 'nesting is deeper than the limit of 32'
  refuses_in_little_memory 'limit of 32' check "$city" file
  refuses_in_little_memory 'limit of 32' check "$workshop" file
}

test_a_file_beyond_1_GB_is_refused() {
  truncate -s 1025M sparse
  refuses_in_little_memory 'limit of 1 GB' solve sparse
  refuses_in_little_memory 'limit of 1 GB' check "$city" sparse
  refuses_in_little_memory 'limit of 1 GB' solve "$city" --config sparse
  head -c 8M /dev/zero | tr '\0' ' ' | gzip >blanks.gz
  for _ in {1..129}; do cat blanks.gz; done | beyond 'limit of 1 GB once unpacked'
  # One that is large enough to be measured first, but within the limit.
  (gzip -c "$workshop" && for _ in {1..9}; do cat blanks.gz; done) >padded.gz
  exits 0 solve padded.gz
}

run_tests
