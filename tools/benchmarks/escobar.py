#!/usr/bin/env python3
"""Sets results of `echelon bench` on the 2e-malrps files beside both published tables, in Markdown.

The report is compared with runs on the files as they are, the thesis with runs without the depots' capacities.
"""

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


def read_runs(path: Path, papers: dict[str, Row]) -> dict[str, Row]:
    with open(path, newline="", encoding="utf-8-sig") as file:
        runs = {run["instance"]: run for run in csv.DictReader(file, restval="")
                if run.get("instance") in papers and run.get("seconds")}
    if not runs:
        raise ValueError(f"{path}: no run is on a 2e-malrps file, such as Ca1-2,3,5")
    return runs


def print_table(source: str, runs: dict[str, Row], papers: dict[str, Row]) -> None:
    by_size: dict[int, list[tuple[Row, Row]]] = {}
    for instance, run in runs.items():
        by_size.setdefault(int(instance.split(",")[-1]), []).append((run, papers[instance]))
    heads = ("Demands", "Settled", "Mean time", "Slowest", "Published mean", *VERDICTS)
    print(f"### The {source}\n", "| " + " | ".join(heads) + " |", "|---" * len(heads) + "|", sep="\n")
    for demands, pairs in sorted(by_size.items()):
        print_size(demands, pairs, source)
    print()


def proved_value(run: Row) -> str:
    if run.get("status") == "optimal":
        return f"{float(run['objective']):g}"
    return "infeasible" if run.get("status") == "infeasible" else ""


def write_values(path: Path, report: dict[str, Row], thesis: dict[str, Row], papers: dict[str, Row]) -> None:
    with open(path, "w", newline="", encoding="utf-8") as file:
        table = csv.writer(file, lineterminator="\n")
        table.writerow(["instance", "optimum", "report_ub", "report_lb", "uncapacitated", "thesis_ub", "thesis_lb"])
        for name, paper in papers.items():
            table.writerow([name, proved_value(report.get(name, {})), paper["report_ub"], paper["report_lb"],
                            proved_value(thesis.get(name, {})), paper["thesis_ub"], paper["thesis_lb"]])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("results", type=Path, help="a CSV file written by `echelon bench` with one method")
    parser.add_argument("uncapacitated", type=Path, help="the same with --set depots.capacity=none")
    parser.add_argument("--values", type=Path, metavar="FILE", help="write each instance's values as CSV")
    arguments = parser.parse_args()
    papers = {row["instance"]: row for row in published("2e-malrps.csv")}
    try:
        report, thesis = read_runs(arguments.results, papers), read_runs(arguments.uncapacitated, papers)
        print_table("report", report, papers)
        print_table("thesis", thesis, papers)
        if arguments.values:
            write_values(arguments.values, report, thesis, papers)
    except (OSError, ValueError, csv.Error) as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
