#!/usr/bin/env bash
# What users of other solvers ran into (docs/pitfalls.md).
# shellcheck source=tests/cli/harness.sh
source "$(dirname "$0")/harness.sh"

run_tests
