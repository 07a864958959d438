#!/usr/bin/env python3
"""Runs Echelon on Netlib or MIPLIB 3, in turn with Clp or Cbc: one thread each, whole-process time.

Prints a line per instance on standard error and a Markdown summary on standard output. Fails if an answer or a
bound of Echelon contradicts the published value.
"""

import argparse
import gzip
import random
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Optional

from measure import ROOT, built_echelon, measure, published, shifted_geometric_mean

LP_TOLERANCE = 1e-7
MIP_TOLERANCE = 1e-5  # the catalogue prints few digits
EXACT_TOLERANCE = Fraction(1, 10**25)

# Netlib's value leaves out the constant term of the objective, which solvers include.
CONSTANTS = {"e226": Fraction("7.113")}

# Far harder for a simplex than the rest of Netlib, so they would swamp its mean.
REPORTED_APART = {"qap12", "qap15"}

RIGHT, OPEN, WRONG = "right", "open", "WRONG"


@dataclass(frozen=True)
class Case:
    name: str
    group: str
    path: Path
    value: Optional[Fraction]  # None if infeasible
    proved: bool = True  # or else the value is only the best known


@dataclass(frozen=True)
class Answer:
    status: str
    objective: Optional[Fraction] = None
    bound: Optional[Fraction] = None


@dataclass(frozen=True)
class Outcome:
    verdict: str
    seconds: float
    answer: Answer

    def __str__(self) -> str:
        numbers = [f"{float(number):.10g}" for number in (self.answer.objective, self.answer.bound)
                   if number is not None and self.verdict != RIGHT]
        return f"{self.seconds:8.3f} s {self.verdict:<5} {' '.join([self.answer.status, *numbers]):<10}"


def find_file(folder: Path, name: str) -> Path:
    for ending in (".mps.gz", ".mps"):
        if (folder / (name + ending)).exists():
            return folder / (name + ending)
    sys.exit(f"error: {folder} has no {name}.mps or {name}.mps.gz")


def list_cases(options: argparse.Namespace) -> list[Case]:
    def wanted(name: str) -> bool:
        return re.search(options.only, name) is not None

    if options.suite == "miplib":
        return [Case(row["name"], "MIPLIB 3, quick for Cbc" if row["cbc_seconds"] else "MIPLIB 3, the others",
                     find_file(options.folder / "miplib3", row["name"]), Fraction(row["objective"]),
                     row["status"] == "optimal")
                for row in published("miplib3.csv") if wanted(row["name"]) and (options.all or row["cbc_seconds"])]
    cases = [Case(row["name"], row["name"] if row["name"] in REPORTED_APART else "Netlib",
                  find_file(options.folder / "netlib", row["name"]),
                  Fraction(row["objective"]) + CONSTANTS.get(row["name"], 0))
             for row in published("netlib.csv") if wanted(row["name"])]
    infeasible = sorted((options.folder / "netlib-infeasible").glob("*.mps*"))
    if not infeasible:
        sys.exit(f"error: {options.folder / 'netlib-infeasible'} has no MPS files")
    cases += [Case(path.name.split(".")[0], "Netlib, infeasible", path, None)
              for path in infeasible if wanted(path.name.split(".")[0])]
    return sorted(cases, key=lambda case: case.name in REPORTED_APART)


def write_shuffled(echelon: str, source: Path, target: Path, seed: int) -> None:
    """Permutes the rows and columns of an LP. `convert` gives each entry a line, with names in fixed columns."""
    lines = subprocess.run([echelon, "convert", str(source), "-"], check=True, capture_output=True,
                           text=True).stdout.splitlines()
    first_row, first_entry, end = lines.index("ROWS") + 2, lines.index("COLUMNS") + 1, lines.index("RHS")
    rows = lines[first_row:first_entry - 1]
    columns: dict[str, list[str]] = {}
    for line in lines[first_entry:end]:
        columns.setdefault(line[4:12], []).append(line)
    blocks = list(columns.values())
    generator = random.Random(seed)
    for items in (rows, *blocks):
        generator.shuffle(items)
    generator.shuffle(blocks)
    shuffled = [*lines[:first_row], *rows, "COLUMNS", *(line for block in blocks for line in block), *lines[end:]]
    target.write_bytes(gzip.compress("\n".join([*shuffled, ""]).encode()))


def number_after(pattern: str, output: str) -> Optional[Fraction]:
    found = re.search(pattern + r"\s+(-?\d[-+\d.e/]*)", output, re.MULTILINE)
    return Fraction(found[1]) if found else None


def read_echelon(output: str, exact: bool) -> Answer:
    status = re.search(r"^status +(\w+)", output, re.MULTILINE)
    return Answer(status[1] if status else "failed", number_after("^exact" if exact else "^objective", output),
                  None if exact else number_after("^bound", output))


def read_rival(output: str) -> Answer:
    if "Result - Optimal solution found" in output:
        return Answer("optimal", number_after("^Objective value:", output))
    if "Result - Stopped" in output:
        return Answer("stopped", number_after("^Objective value:", output), number_after("^Lower bound:", output))
    if re.search("^Optimal objective", output, re.MULTILINE):
        return Answer("optimal", number_after("^Optimal objective", output))
    infeasible = re.search("^PrimalInfeasible|^Result - .* infeasible", output, re.MULTILINE)
    return Answer("infeasible" if infeasible else "stopped")


def judge(case: Case, answer: Answer, tolerance: Fraction) -> str:
    if answer.status in ("failed", "unbounded"):
        return WRONG
    if case.value is None:
        return RIGHT if answer.status == "infeasible" else OPEN if answer.objective is None else WRONG
    slack = tolerance * (abs(case.value) or 1)
    bound = answer.objective if answer.status == "optimal" and answer.bound is None else answer.bound
    too_good = case.proved and answer.objective is not None and answer.objective < case.value - slack
    if answer.status == "infeasible" or too_good or (bound is not None and bound > case.value + slack):
        return WRONG
    if answer.status != "optimal":
        return OPEN
    return RIGHT if answer.objective is not None and answer.objective <= case.value + slack else WRONG


def run_case(case: Case, options: argparse.Namespace) -> list[Outcome]:
    """Echelon's outcome, then the rival's."""
    exact = options.suite == "exact"
    tolerance = EXACT_TOLERANCE if exact else Fraction(MIP_TOLERANCE if options.suite == "miplib" else LP_TOLERANCE)
    limit = str(options.time_limit)
    with tempfile.TemporaryDirectory() as scratch:
        path = case.path
        if options.shuffle is not None:
            path = Path(scratch) / f"{case.name}.mps.gz"
            write_shuffled(options.echelon, case.path, path, options.shuffle)
        path.read_bytes()  # so that neither solver waits for the disk
        ours = measure([options.echelon, "solve", str(path), "--threads", "1", "--time-limit", limit,
                        *(["--exact"] if exact else []), *(f"--set={setting}" for setting in options.set)])
        runs = [(read_echelon(ours.output, exact), ours.seconds)]
        if options.rival:
            action = ["-dualsimplex"] if options.rival == "clp" else ["-timeMode", "elapsed", "-solve"]
            theirs = measure([options.rival, str(path), "-seconds", limit, *action])
            runs.append((read_rival(theirs.output), theirs.seconds))
    outcomes = [Outcome(judge(case, answer, tolerance), seconds, answer) for answer, seconds in runs]
    sys.stderr.write(f"{case.name:<10} {f' | {options.rival} '.join(map(str, outcomes))}".rstrip() + "\n")
    return outcomes


def print_summary(cases: list[Case], results: list[list[Outcome]], options: argparse.Namespace) -> None:
    solvers = ["Echelon", *([options.rival.capitalize()] if options.rival else [])]
    shift = 0.01 if options.suite == "netlib" else 1
    print(f"Shifted geometric means (shift {shift} s) over all runs, each limited to {options.time_limit:g} s.\n")
    print("| Set | Solver | Right | Open | Wrong | Mean | Relative | Slowest |\n" + "|---" * 8 + "|")
    for group in dict.fromkeys(case.group for case in cases):
        columns = list(zip(*(outcomes for case, outcomes in zip(cases, results) if case.group == group)))
        means = [shifted_geometric_mean([outcome.seconds for outcome in column], shift) for column in columns]
        for solver, column, mean in zip(solvers, columns, means):
            right, still_open, wrong = (sum(outcome.verdict == verdict for outcome in column)
                                        for verdict in (RIGHT, OPEN, WRONG))
            print(f"| {group} | {solver} | {right} of {len(column)} | {still_open} | {wrong} | {mean:.4f} s "
                  f"| {mean / means[-1]:.2f} | {max(outcome.seconds for outcome in column):.2f} s |")
    for position, solver in enumerate(solvers):
        for verdict in (OPEN, WRONG):
            names = [case.name for case, outcomes in zip(cases, results) if outcomes[position].verdict == verdict]
            if names:
                print(f"\n{solver}, {verdict.lower()}: {', '.join(names)}")


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("suite", choices=["netlib", "exact", "miplib"],
                        help="Netlib against Clp; Netlib with --exact, to 25 digits; MIPLIB 3 against Cbc")
    parser.add_argument("folder", type=Path, help="holds the folders netlib, netlib-infeasible and miplib3")
    parser.add_argument("--all", action="store_true", help="all of MIPLIB 3, not only what has a cbc_seconds")
    parser.add_argument("--shuffle", type=int, metavar="SEED", help="permute the rows and columns of each LP")
    parser.add_argument("--time-limit", type=float, metavar="SECONDS", help="default: 30 for MIPs, 60 for LPs")
    parser.add_argument("--only", default="", metavar="REGEX", help="run the instances whose name matches")
    parser.add_argument("--no-rival", action="store_true", help="run Echelon alone")
    parser.add_argument("--jobs", type=int, default=1, help="instances at a time; more than one disturbs the times")
    parser.add_argument("--set", action="append", default=[], metavar="KEY=VALUE", help="a parameter of Echelon")
    parser.add_argument("--echelon", metavar="PATH", help="the program; by default it is built")
    options = parser.parse_args()
    if options.suite == "miplib" and options.shuffle is not None:
        parser.error("--shuffle is for LPs")
    if options.suite != "miplib" and options.all:
        parser.error("--all is for miplib")
    if options.jobs < 1:
        parser.error("--jobs must be at least 1")
    if options.time_limit is None:
        options.time_limit = 30 if options.suite == "miplib" else 60
    options.rival = None if options.no_rival else {"netlib": "clp", "miplib": "cbc"}.get(options.suite)
    return options


def install(rival: str) -> None:
    script = 'source "$0" && require "$1"'
    subprocess.run(["bash", "-c", script, str(ROOT / "tools" / "setup.sh"), f"coinor-{rival}:program:{rival}"],
                   check=True)


def main() -> int:
    options = parse_options()
    cases = list_cases(options)
    if not cases:
        sys.exit(f"error: no instance matches {options.only}")
    sys.set_int_max_str_digits(0)  # exact optima can have thousands of digits
    options.echelon = options.echelon or built_echelon()
    if options.rival:
        install(options.rival)
    with ThreadPoolExecutor(options.jobs) as pool:
        results = list(pool.map(lambda case: run_case(case, options), cases))
    print_summary(cases, results, options)
    return 1 if any(outcomes[0].verdict == WRONG for outcomes in results) else 0


if __name__ == "__main__":
    sys.exit(main())
