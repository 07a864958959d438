#!/usr/bin/env python3
"""Compares results of `echelon bench` on Farham's Sets 1 and 2 with the paper's group means, in Markdown.

The paper has only means, so times and objectives are compared on the groups that were run whole. Times are
arithmetic means in which an unproved run counts with the time it took, here as in the paper.
"""

import argparse
import csv
import re
import sys
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean
from typing import Optional

from measure import published

Row = dict[str, str]
GroupKey = tuple[str, str, str]  # set, group and size, as in the published table

# As in RC101_2-3-15 and Ca1-2,3,15.
NAMES = {
    "1": re.compile(r"(C|R|RC)1\d\d_(\d+-\d+-\d+)"),
    "2": re.compile(r"C([a-d])\d-(\d+,\d+,\d+)"),
}

# The published means have two decimals; a larger difference than this is not rounding.
TOLERANCE = 0.05


@dataclass(frozen=True)
class Group:
    paper: Row
    runs: list[Row]

    @property
    def customers(self) -> int:
        return int(self.paper["size"].split("-")[-1])

    @property
    def is_whole(self) -> bool:
        return len(self.runs) == int(self.paper["instances"])

    @property
    def proved(self) -> int:
        return sum(run["status"] == "optimal" for run in self.runs)

    @property
    def is_comparable(self) -> bool:
        """Whether the published mean is one of optima, and we have a plan for each instance."""
        return (self.paper["solved"] == self.paper["instances"] and self.is_whole
                and all(run["objective"] for run in self.runs))


def group_of(instance: str) -> Optional[GroupKey]:
    for number, pattern in NAMES.items():
        if match := pattern.fullmatch(instance):
            return number, match[1], match[2].replace(",", "-")
    return None


def read_runs(paths: list[Path]) -> dict[str, dict[str, Row]]:
    """By method with its settings, then by instance. Later files replace earlier runs."""
    runs: dict[str, dict[str, Row]] = defaultdict(dict)
    for path in paths:
        with open(path, newline="", encoding="utf-8-sig") as file:
            table = csv.DictReader(file, restval="")
            if not {"instance", "method", "settings", "status", "objective", "seconds"} <= set(table.fieldnames or []):
                raise ValueError(f"{path}: this is no file of results from `echelon bench`")
            for run in table:
                if group_of(run["instance"]):
                    runs[f"{run['method']} {run['settings']}".strip()][run["instance"]] = run
    if not runs:
        raise ValueError("no run is on an instance of Set 1 or 2, such as C101_2-2-15 or Ca1-2,3,15")
    return runs


def groups_of(runs: dict[str, Row]) -> list[Group]:
    members: dict[Optional[GroupKey], list[Row]] = defaultdict(list)
    for instance, run in runs.items():
        members[group_of(instance)].append(run)
    return [Group(row, members[row["set"], row["group"], row["size"]]) for row in published("2e-lrptw-groups.csv")]


def time_cells(groups: list[Group]) -> str:
    timed = [group for group in groups if group.is_whole and all(run["seconds"] for run in group.runs)]
    if not timed:
        return "0 | | | | "
    ours = [float(run["seconds"]) for group in timed for run in group.runs]
    theirs = fmean(float(group.paper["mean_seconds"]) for group in timed for _ in group.runs)
    ratio = f"{theirs / fmean(ours):.0f}" if any(ours) else ""
    ratios = [float(group.paper["mean_seconds"]) / seconds for group in timed
              if (seconds := fmean(float(run["seconds"]) for run in group.runs))]
    least = f"{min(ratios):.0f}" if ratios else ""
    return f"{len(ours)} | {fmean(ours):.2f} s | {theirs:.1f} s | {ratio} | {least}"


def print_row(label: str, groups: list[Group]) -> None:
    if not any(group.runs for group in groups):
        return
    ours = f"{sum(group.proved for group in groups)} of {sum(len(group.runs) for group in groups)}"
    theirs = " of ".join(str(sum(int(group.paper[key]) for group in groups)) for key in ("solved", "instances"))
    print(f"| {label} | {ours} | {theirs} | {time_cells(groups)} |")


def print_sizes(groups: list[Group]) -> None:
    print("| Customers | Proved | Published proved | Timed | Mean time | Published mean | Ratio | Least of a group |")
    print("|---" * 8 + "|")
    for customers in sorted({group.customers for group in groups}):
        print_row(str(customers), [group for group in groups if group.customers == customers])
    print_row("All", groups)


def print_differences(groups: list[Group]) -> None:
    comparable = [group for group in groups if group.is_comparable]
    rows = []
    for group in comparable:
        ours = fmean(float(run["objective"]) for run in group.runs)
        theirs = float(group.paper["mean_objective"])
        if abs(ours - theirs) > TOLERANCE:
            rows.append(f"| {group.paper['group']} {group.paper['size']} | {group.proved} of {len(group.runs)} "
                        f"| {ours:.2f} | {theirs:.2f} | {ours - theirs:+.2f} |")
    print(f"\nGroups that the paper solved whole and for which we have every plan: {len(comparable)}. "
          f"Mean objectives that differ by more than {TOLERANCE}: {len(rows)}.\n")
    if rows:
        print("| Group | Proved | Mean objective | Published | Difference |", "|---" * 5 + "|", *rows, "", sep="\n")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("results", type=Path, nargs="+", help="CSV files written by `echelon bench`")
    try:
        for method, runs in sorted(read_runs(parser.parse_args().results).items()):
            every_group = groups_of(runs)
            for number in NAMES:
                groups = [group for group in every_group if group.paper["set"] == number]
                if any(group.runs for group in groups):
                    print(f"### Set {number}, {method}\n")
                    print_sizes(groups)
                    print_differences(groups)
    except (OSError, ValueError, csv.Error) as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
