# SPDX-License-Identifier: LGPL-3.0-or-later
"""Runs the benchmark programs, each measurement in a fresh process, and lays
out the results as Markdown."""

import subprocess
from dataclasses import dataclass
from pathlib import Path

THREADS = 2
RUNS = 3
# A run that takes this many seconds has averaged out the noise by itself.
LONG_RUN = 20
# One of less than this many is at its mercy, and gets more runs.
SHORT_RUN, SHORT_RUNS = 1.5, 7


@dataclass(frozen=True)
class Result:
    seconds: float
    megabytes: float = 0


@dataclass(frozen=True)
class Bench:
    build_dir: Path
    scratch: Path

    def command(self, program: str, *arguments: object) -> list[str]:
        return [str(self.build_dir / "tests" / "bench" / program),
                *map(str, arguments)]

    def graph(self, *arguments: object) -> list[str]:
        return self.command("bench-graph", "--threads", THREADS, *arguments)


def output_of(command: list[str]) -> str:
    return subprocess.run(command, check=True, text=True,
                          stdout=subprocess.PIPE).stdout


def runs_for(seconds: float) -> int:
    return 1 if seconds > LONG_RUN else SHORT_RUNS if seconds < SHORT_RUN else RUNS


def race(*commands: list[str]) -> list[Result]:
    """Each command's median run.  They take turns, to share any slow spell."""
    runs: list[list[Result]] = [[] for _ in commands]
    for turn in range(SHORT_RUNS):
        for command, results in zip(commands, runs):
            if not results or turn < runs_for(results[0].seconds):
                results.append(Result(*map(float, output_of(command).split())))
    return [sorted(results, key=lambda run: run.seconds)[len(results) // 2]
            for results in runs]


def row(*cells: object) -> str:
    return "| " + " | ".join(map(str, cells)) + " |"


def header(*cells: str) -> str:
    return row(*cells) + "\n" + "|---" * len(cells) + "|"
