# shellcheck shell=bash
# Runs each function named test_* in an empty folder of its own and reports in the Test Anything Protocol.
# A test fails at its first failing command.

program=$(realpath "$ECHELON")
tests_folder=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
export city=$tests_folder/../../examples/city.json
skipped=77

fail() {
  echo "$*"
  tail -n 20 out err
  exit 1
}

# exits CODE ARGUMENT...: runs echelon, with standard output in the file `out` and standard error in `err`.
exits() {
  local expected=$1 code=0
  shift
  "$program" "$@" >out 2>err || code=$?
  ((code == expected)) || fail "echelon $*: exit code $code, expected $expected"
}

says() { grep -qE -- "$2" "$1" || fail "$1 does not match: $2"; }

is_empty() { [[ ! -s $1 ]] || fail "$1 is not empty"; }

# holds FILE FILTER [JQ OPTION...]
holds() { [[ $(jq "${@:3}" "$2" "$1") == true ]] || fail "$1 breaks: $2"; }

# refuses PATTERN ARGUMENT...: a wrong call, with a message and no result.
refuses() {
  exits 2 "${@:2}"
  says err "^error: .*$1"
  is_empty out
}

same_outside_statistics() { diff <(grep -v '"statistics"' "$1") <(grep -v '"statistics"' "$2"); }

generate() { exits 0 generate --customers "$1" --output "$2"; }

run_tests() {
  local names name title number=0
  mapfile -t names < <(compgen -A function test_)
  scratch=$(mktemp -d)
  trap 'rm -rf "$scratch"' EXIT
  echo "1..${#names[@]}"
  for name in "${names[@]}"; do
    number=$((number + 1))
    title=${name#test_}
    title="$number - ${title//_/ }"
    mkdir "$scratch/$name"
    (
      set -e
      cd "$scratch/$name"
      "$name"
    ) >&2
    case $? in
      0) echo "ok $title" ;;
      "$skipped") echo "ok $title # SKIP" ;;
      *) echo "not ok $title" ;;
    esac
  done
}
