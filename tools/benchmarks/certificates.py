#!/usr/bin/env python3
"""Solves each file without and with a certificate, verifies that, and prints a line for each and a summary.

Fails if a certificate is rejected, or does not prove the status of its run.
"""

import argparse
import json
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from statistics import mean

from measure import Measurement, built_echelon, measure


@dataclass(frozen=True)
class Trial:
    plain: Measurement
    certifying: Measurement
    verifying: Measurement
    megabytes: float

    def status(self) -> str:
        return str(json.loads(self.certifying.output)["status"]) if self.certifying.output else "failed"

    def is_sound(self) -> bool:
        words = self.verifying.output.split()
        return "accepted" in words and (self.status() != "optimal" or "optimal" in words)

    def share_of_allowance(self) -> float:
        """Verifying should take at most ten times the plain solve, plus a second."""
        return self.verifying.seconds / (10 * self.plain.seconds + 1)


def run_trial(echelon: str, file: str, time_limit: str) -> Trial:
    solve = [echelon, "solve", file, "--output", "-", "--threads", "1", "--time-limit", time_limit]
    with tempfile.TemporaryDirectory() as folder:
        certificate = Path(folder) / "certificate"
        plain = measure(solve)
        certifying = measure([*solve, "--certificate", str(certificate)])
        verifying = measure([echelon, "verify", file, str(certificate)])
        return Trial(plain, certifying, verifying, certificate.stat().st_size / 1e6 if certificate.exists() else 0)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", help="routing instances, or models in MPS")
    parser.add_argument("--time-limit", default="60")
    parser.add_argument("--echelon", help="the program; by default it is built")
    options = parser.parse_args()
    echelon = options.echelon or built_echelon()

    trials = []
    for file in options.files:
        trial = run_trial(echelon, file, options.time_limit)
        trials.append(trial)
        print(f"{Path(file).name:24} {trial.status():10} solve {trial.plain.seconds:6.2f} s, "
              f"certify {trial.certifying.seconds:6.2f} s, verify {trial.verifying.seconds:6.2f} s, "
              f"{trial.megabytes:.2f} MB {'' if trial.is_sound() else trial.verifying.output or 'no verdict'}",
              flush=True)
    proved = sum(trial.is_sound() and trial.status() == "optimal" for trial in trials)
    print(f"{proved} of {len(trials)} verified as optimal\n"
          f"mean times: solve {mean(trial.plain.seconds for trial in trials):.2f} s, "
          f"certify {mean(trial.certifying.seconds for trial in trials):.2f} s, "
          f"verify {mean(trial.verifying.seconds for trial in trials):.2f} s\n"
          f"at worst, verifying took {max(trial.share_of_allowance() for trial in trials):.0%} of 10 solves + 1 s\n"
          f"most memory: certify {max(trial.certifying.megabytes for trial in trials):.0f} MB, "
          f"verify {max(trial.verifying.megabytes for trial in trials):.0f} MB\n"
          f"largest file: {max(trial.megabytes for trial in trials):.2f} MB")
    return 0 if all(trial.is_sound() for trial in trials) else 1


if __name__ == "__main__":
    sys.exit(main())
