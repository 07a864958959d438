#!/usr/bin/env python3
"""Sets results of `echelon bench` on the 2e-malrps files beside a published table, in Markdown."""

import argparse
import csv
import sys
from collections import Counter
from pathlib import Path
from statistics import fmean

from measure import published

Row = dict[str, str]

VERDICTS = ("Equal", "Between their bounds", "Below their bound", "Above their plan", "Infeasible")


def verdict(run: Row, paper: Row, source: str) -> str:
    """Empty where we have no proof or the paper has no plan."""
    upper, lower = paper[f"{source}_ub"], paper[f"{source}_lb"]
    if not upper or run["status"] not in ("optimal", "infeasible"):
        return ""
    if run["status"] == "infeasible":
        return "Infeasible"
    ours = float(run["objective"])
    if ours >= float(upper):
        return "Equal" if ours == float(upper) else "Above their plan"
    return "Below their bound" if lower and ours < float(lower) else "Between their bounds"


def print_size(demands: int, pairs: list[tuple[Row, Row]], source: str) -> None:
    settled = sum(run["status"] in ("optimal", "infeasible") for run, _ in pairs)
    seconds = [float(run["seconds"]) for run, _ in pairs]
    theirs = [float(paper[f"{source}_seconds"]) for _, paper in pairs if paper[f"{source}_seconds"]]
    counts = Counter(verdict(run, paper, source) for run, paper in pairs)
    cells = [str(demands), f"{settled} of {len(pairs)}", f"{fmean(seconds):.2f} s", f"{max(seconds):.2f} s",
             f"{fmean(theirs):,.0f} s" if theirs else "", *(str(counts[name]) for name in VERDICTS)]
    print("| " + " | ".join(cells) + " |")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("source", choices=("report", "thesis"), help="the published table")
    parser.add_argument("results", type=Path, help="a CSV file written by `echelon bench` with one method")
    arguments = parser.parse_args()
    papers = {row["instance"]: row for row in published("2e-malrps.csv")}
    by_size: dict[int, list[tuple[Row, Row]]] = {}
    try:
        with open(arguments.results, newline="", encoding="utf-8-sig") as file:
            for run in csv.DictReader(file, restval=""):
                if run.get("instance") in papers and run.get("seconds"):
                    by_size.setdefault(int(run["instance"].split(",")[-1]), []).append((run, papers[run["instance"]]))
    except (OSError, ValueError, csv.Error) as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    if not by_size:
        print(f"error: {arguments.results}: no run is on a 2e-malrps file, such as Ca1-2,3,5", file=sys.stderr)
        return 1
    heads = ("Demands", "Settled", "Mean time", "Slowest", "Published mean", *VERDICTS)
    print("| " + " | ".join(heads) + " |", "|---" * len(heads) + "|", sep="\n")
    for demands, pairs in sorted(by_size.items()):
        print_size(demands, pairs, arguments.source)
    return 0


if __name__ == "__main__":
    sys.exit(main())
