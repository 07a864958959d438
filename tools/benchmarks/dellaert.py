#!/usr/bin/env python3
"""Solves Dellaert's instances under several settings in turn, and prints a Markdown table.

Fails unless every run proves the published optimum and all settings write the same solution.
"""

import argparse
import json
import sys
from pathlib import Path
from typing import Any

from measure import Measurement, built_echelon, measure, published, shifted_geometric_mean

SETTINGS = {
    "2 threads": ["--threads", "2"],
    "1 thread": ["--threads", "1"],
    "1 thread, scalar": ["--threads", "1", "--set", "simd=false"],
}

# Published values have three decimals, some only two.
TOLERANCE = 0.011


def find_fault(runs: list[Measurement], value: float) -> str:
    if not all(run.output for run in runs):
        return "no result"
    solutions: list[dict[str, Any]] = [{**json.loads(run.output), "statistics": None} for run in runs]
    if any(solution != solutions[0] for solution in solutions):
        return "the settings disagree"
    if solutions[0]["status"] != "optimal" or abs(solutions[0]["objective"] - value) > TOLERANCE:
        return f"{solutions[0]['status']} at {solutions[0].get('objective')}, published {value}"
    return ""


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="holds files such as Ca1-2,3,15.txt")
    parser.add_argument("--customers", nargs="+", default=["15", "30", "50"])
    parser.add_argument("--time-limit", default="120")
    parser.add_argument("--echelon", help="the program; by default it is built")
    options = parser.parse_args()
    echelon = options.echelon or built_echelon()

    faults = 0
    print(f"| Customers | Proved | {' | '.join(SETTINGS)} | Slowest run | Most memory |")
    print("|---" * (len(SETTINGS) + 4) + "|")
    for customers in options.customers:
        rows = [row for row in published("2e-vrptw.csv") if row["instance"].endswith("," + customers)]
        results = []
        proved = 0
        for row in rows:
            command = [echelon, "solve", str(options.folder / f"{row['instance']}.txt"), "--output", "-"]
            runs = [measure([*command, "--time-limit", options.time_limit, *flags]) for flags in SETTINGS.values()]
            results.append(runs)
            fault = find_fault(runs, float(row["value"]))
            if fault:
                print(f"{row['instance']}: {fault}", file=sys.stderr)
            else:
                proved += 1
        faults += len(rows) - proved
        means = [shifted_geometric_mean([run.seconds for run in column], 1) for column in zip(*results)]
        every = [run for runs in results for run in runs]
        print(f"| {customers} | {proved} of {len(rows)} | {' | '.join(f'{mean:.2f} s' for mean in means)} "
              f"| {max(run.seconds for run in every):.1f} s | {max(run.megabytes for run in every):.0f} MB |",
              flush=True)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
