"""What the benchmark scripts share: timing a whole process, and the shifted geometric mean."""

import csv
import math
import os
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Sequence

ROOT = Path(__file__).resolve().parents[2]


@dataclass(frozen=True)
class Measurement:
    output: str
    seconds: float
    megabytes: float


def measure(command: Sequence[str]) -> Measurement:
    """Runs the command to its end. Standard error is discarded."""
    with tempfile.TemporaryFile("w+") as output:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=output, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        return Measurement(output.read(), seconds, usage.ru_maxrss / 1024)


def shifted_geometric_mean(values: Sequence[float], shift: float) -> float:
    return math.exp(sum(math.log(value + shift) for value in values) / len(values)) - shift


def published(table: str) -> list[dict[str, str]]:
    with open(ROOT / "data" / "published" / table, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def built_echelon() -> str:
    """The optimized program, built if need be."""
    subprocess.run([str(ROOT / "tools" / "run"), "--version"], check=True, stdout=subprocess.DEVNULL)
    return str(ROOT / "build" / "tools" / "echelon")
