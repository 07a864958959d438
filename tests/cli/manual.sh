#!/usr/bin/env bash
# The commands that the README and the tutorial show.
# shellcheck source=tests/cli/harness.sh
source "$(dirname "$0")/harness.sh"

run_tests
