#!/usr/bin/env bash
# A planner's tables as an instance.
# shellcheck source=tests/cli/harness.sh
source "$(dirname "$0")/harness.sh"

run_tests
