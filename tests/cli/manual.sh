#!/usr/bin/env bash
# The commands that the README and the tutorial show.
# shellcheck source=tests/cli/harness.sh
source "$(dirname "$0")/harness.sh"

project=$(realpath "$tests_folder/../..")

# Runs the page's sh blocks in order, in a folder that looks like the project's. The tests do not start themselves.
follow() {
  mkdir tools
  ln -s "$program" tools/run
  cp -r "$project/examples" examples
  awk '/^```/ { inside = $0 == "```sh"; next } inside && !/^tools\/test/' "$project/$1" >commands
  says commands '^tools/run '
  bash -e commands >out 2>err || fail "a command of $1 failed"
}

test_the_commands_of_the_readme_work() {
  follow README.md
  cmp city.json examples/city.json
  holds plan.json '.status == "optimal"'
  says plan.html '<svg'
  says out '6212/11'
}

test_the_commands_of_the_tutorial_work() {
  follow docs/tutorial.md
  holds plan.json '.status == "optimal"'
  says stops.csv 'Fishmonger.*07:30'
  says plan.svg '<svg'
  says err '^infeasible: .*15'
  says out '^no plan$'
  # shellcheck disable=SC2016 # jq expands $first
  holds better.json '.objective <= $first[0].objective' --slurpfile first first.json
}

test_the_reading_guide_has_the_numbers_of_its_run() {
  exits 0 solve "$city" --threads 1
  local number
  for number in "$(awk '$1 == "cost" { print $2 }' out)" "$(grep -o '^[0-9]* truck routes' err)" \
    "$(awk '$NF == "root" { printf "%.2f", $4 }' err)"; do
    [[ -n $number ]]
    says "$project/docs/reading-guide.md" "$number"
  done
}

test_every_link_of_the_manual_leads_to_a_file() {
  local page link
  for page in "$project"/*.md "$project"/docs/*.md; do
    while read -r link; do
      [[ -e $(dirname "$page")/$link ]] || fail "$page links to $link"
    done < <(grep -oP '\]\(\K(?!https?:)[^)#]+' "$page")
  done
}

run_tests
