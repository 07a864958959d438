#!/usr/bin/env bash
# Pages, figures and stop lists. The tests of the page need Chromium.
# shellcheck disable=SC2016 # jq expands its own variables
# shellcheck source=tests/cli/harness.sh
source "$(dirname "$0")/harness.sh"

cases=$tests_folder/../../testdata/cases

# browse FILE: prints the document as Chromium has it after loading.
browse() {
  local flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync --user-data-dir="$PWD/profile")
  if ((EUID == 0)); then flags+=(--no-sandbox); fi
  chromium "${flags[@]}" --dump-dom "file://$PWD/$1" 2>err
}

# look_at NAME.html...: leaves what report_probe.js sees in NAME.seen. The pages are frames of one document,
# since Chromium is slow to start.
look_at() {
  local page seen
  command -v chromium >/dev/null || exit "$skipped"
  for page in "$@"; do
    {
      sed 's|^<head>$|&<script>errors = []; onerror = message => errors.push(message)</script>|' "$page"
      echo "<script>$(cat "$tests_folder/report_probe.js")</script>"
    } | jq -Rsr '@html "<meta charset=utf-8><iframe width=1200 height=800 srcdoc=\"\(.)\"></iframe>"'
  done >frames.html
  echo '<script>onload = () => document.body.textContent = Array.from(window, frame => frame.seen).join("")</script>' >>frames.html
  mapfile -t seen < <(browse frames.html | sed -n 's/^SEEN //p')
  ((${#seen[@]} == $#)) || fail "Chromium showed ${#seen[@]} of $# pages"
  for page in "$@"; do
    base64 -d <<<"${seen[0]}" >"${page%.html}.seen"
    seen=("${seen[@]:1}")
    holds "${page%.html}.seen" '.errors == [] and .foreign == 0 and (.broken | not)'
  done
}

test_the_page_of_each_problem_shows_its_plan() {
  for plan in "$cases"/solutions/*-plain-1.json; do
    exits 0 report "$cases/${plan##*/}" "$plan" --output "${plan##*/}.html"
  done
  look_at ./*.json.html
  sees() { holds "${plan##*/}.seen" "\$plan[0] as \$p | (\$p.scenarios[0] // \$p) as \$day | $1" --slurpfile plan "$plan"; }
  for plan in "$cases"/solutions/*-plain-1.json; do
    sees '.vehicles == [$day.trucks[]?.id, $day.vans[].id]'
    sees '(.costs | map(.[0])) as $cents | ($cents[:-1] | add) == $cents[-1] and ($cents[-1] - 100 * $p.objective | fabs) <= 0.51'
    sees '.pointed.rows == .vehicles[-1:] and .left.rows == [] and .focused.rows == .vehicles[:1]'
    sees '.bars == ($p.scenarios | length)'
    if [[ $plan == */2e-mlrpscd* ]]; then
      sees '.pointed.sections == ["customers", "map", "vehicles"] and (.sections | index("timetable") | not)'
    else
      sees '.pointed.sections - ["customers"] == ["map", "timetable", "vehicles"]'
      sees '.handovers == ([$day.vans[] | [.stops[].truck, .pickup_truck | values] | unique[]] | length)'
      sees '.windows == ([$day.vans[].stops[]] | length) and .late == 0'
    fi
  done
}

test_the_scenario_selector_changes_the_routes() {
  jq '.scenarios[1].vans[0].id = "second"' "$cases/solutions/2e-malrpstt-plain-1.json" >plan.json
  exits 0 report "$cases/2e-malrpstt-plain-1.json" plan.json --output plan.html
  look_at plan.html
  holds plan.seen '(.vehicles | index("second") | not) and (.secondScenario.vehicles | index("second") != null)'
  holds plan.seen '.secondScenario.costs | map(.[1]) | (.[:-1] | add) == .[-1]'
}

test_solve_writes_a_page_with_its_history() {
  exits 0 solve "$city" --work-limit 20000000 --output plan.json --report plan.html
  holds plan.json '.statistics.history[-1] == [.statistics.seconds, .bound, .objective]'
  holds plan.json '.statistics.history | length > 1 and (map(.[0]) | . == sort)'
  exits 0 report "$city" plan.json --output again.html
  says again.html '>lower bound<'
  look_at plan.html
  holds plan.seen '.charts == 1 and (.firstSatellite.vehicles | length) < (.vehicles | length)'
}

test_without_coordinates_there_is_all_but_the_map() {
  jq 'del(.. | objects | .x, .y)' "$cases/2e-vrptw-one-way-2.json" >roads.json
  refuses 'a figure needs x and y' solve roads.json --report plan.svg
  exits 0 solve roads.json --report plan.html
  look_at plan.html
  holds plan.seen '.sections == ["timetable", "costs", "history", "facilities", "vehicles"]'
}

test_clock_times_stay_clock_times() {
  printf '%s\n' kind,id,x,y,demand,window depot,D,0,0,, satellite,S,10,0,, customer,C,20,0,1,08:30-09:00 >sites.csv
  fleet=(--set trucks.capacity=5 --set vans.capacity=5)
  exits 0 solve sites.csv "${fleet[@]}" --output plan.json --report stops.csv
  says stops.csv ',08:30,09:00,'
  exits 0 report sites.csv plan.json "${fleet[@]}" --output plan.html
  look_at plan.html
  holds plan.seen '.times | length > 0 and all(test("^[0-9]{2}:[0-9]{2}$"))'
}

test_ids_stay_text() {
  id='</script><!--<img src=x><b>&amp;"{name}'
  jq --arg id "$id" '.name = $id | .customers[0].id = $id | .satellites[0].id = "<b>\u0001]]>" |
    .customers[1].id = "=1+1"' "$cases/2e-vrptw-plain-1.json" >odd.json
  exits 0 solve odd.json --output plain.json
  jq --arg id "$id" '.vans[0].id = $id | .statistics.method = $id' plain.json >plan.json
  for file in stops.csv plan.svg plan.html; do exits 0 report odd.json plan.json --output "$file"; done
  says stops.csv ",'=1\+1,"
  look_at plan.html
  holds plan.seen '.name == $id and any(.routes[]; contains($id))' --arg id "$id"
  browse plan.svg >out
  says out '&lt;b&gt;'
  if grep -E 'parsererror|<b>|<img' out; then fail "the figure has markup from an id"; fi
}

test_a_page_says_when_the_plan_is_wrong_or_missing() {
  instance=$cases/2e-vrptw-plain-1.json
  jq '.vans[0].stops[0].start += 1000' "$cases/solutions/2e-vrptw-plain-1.json" >late.json
  exits 1 report "$instance" late.json --output late.html
  says err 'fails the checker'
  exits 1 solve "$instance" --set vans.capacity=0.5 --report none.html
  look_at late.html none.html
  holds late.seen '(.verdict | test("fails the checker") and test("outside the window")) and .late == 1'
  holds none.seen '(.verdict | test("infeasible") and test("capacity")) and .sections == ["map", "history"]'
}

test_a_wrong_call_is_refused_before_solving() {
  plan=$cases/solutions/2e-vrptw-plain-1.json
  mps=$tests_folder/../../examples/workshop.mps
  refuses 'must end in .html' solve "$city" --report plan.pdf --output plan.json
  refuses 'nowhere/plan.html' solve "$city" --report nowhere/plan.html --output plan.json
  refuses 'same file' solve "$city" --report plan.html --output ./plan.html
  refuses '--report is for routing instances' solve "$mps" --report plan.html --output plan.json
  refuses 'report is for routing instances' report "$mps" "$plan" --output plan.html
  refuses 'needs --output' report "$city" "$plan"
  [[ ! -e plan.json && ! -e plan.html ]]
  cp "$city" city.csv
  refuses 'would overwrite' solve city.csv --report city.csv
  refuses 'would overwrite' report city.csv "$plan" --output city.csv
}

test_a_failed_report_does_not_lose_the_solution() {
  [[ -w /dev/full ]] || exit "$skipped"
  ln -s /dev/full full.html
  exits 2 solve "$cases/2e-vrptw-plain-1.json" --output plan.json --report full.html
  says err '^error: .*full.html'
  exits 0 check "$cases/2e-vrptw-plain-1.json" plan.json
}

run_tests
