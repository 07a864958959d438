#!/usr/bin/env bash
# Pages, figures and stop lists.
# shellcheck source=tests/cli/harness.sh
source "$(dirname "$0")/harness.sh"

run_tests
