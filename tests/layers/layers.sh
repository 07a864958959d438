#!/usr/bin/env bash
# Each folder of src includes only itself and the folders that the table allows it.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../../src"

declare -A may_include=(
  [base]=""
  [lp]="base"
  [bnb]="base lp"
  [model]="base"
  [proof]="base model"
  [routing]="base lp bnb model proof"
  [locationrouting]="base lp bnb model proof routing"
  [stochastic]="base lp bnb model proof routing locationrouting"
  [io]="base lp bnb model proof routing locationrouting stochastic"
  [echelon]="base lp bnb model proof routing locationrouting stochastic io"
)

# Prints the includes of a layer that break the rule. A quoted include must start with an allowed folder.
trespasses() {
  local allowed="$1 ${may_include[$1]}" layers="${!may_include[*]}"
  grep -rnE "^\s*#\s*include\s*(\"|<(${layers// /|})/)" "$1" | grep -vE "include\s*[\"<](${allowed// /|})/[^.]" || true
}

layers=(*/)
echo "1..${#layers[@]}"
number=0
for layer in "${layers[@]%/}"; do
  number=$((number + 1))
  if [[ -v may_include[$layer] ]]; then found=$(trespasses "$layer"); else found="$layer is not in the table"; fi
  if [[ -z $found ]]; then
    echo "ok $number - $layer includes only the layers before it"
  else
    echo "not ok $number - $layer includes only the layers before it"
    echo "$found" >&2
  fi
done
