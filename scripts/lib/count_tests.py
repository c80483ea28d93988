# SPDX-License-Identifier: LGPL-3.0-or-later
"""Prints "N passed, N failed" for the individual tests in Meson's and pytest's logs.

Usage: count_tests.py MESON_LOG MESON_STATUS PYTEST_LOG PYTEST_STATUS

The status of a runner that had nothing to run is "unused".
"""
import json
import re
import sys
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from xml.etree import ElementTree


def count_meson(log: Path) -> Counter[str]:
    total: Counter[str] = Counter()
    for program in map(json.loads, log.read_text().splitlines()):
        counts = Counter(
            "failed" if negation else "skipped" if "# skip" in rest.lower() else "passed"
            for negation, rest in re.findall(r"^(not )?ok\b(.*)", program.get("stdout", ""), re.M))
        if program["result"] not in ("OK", "SKIP"):
            counts["failed"] = max(counts["failed"], 1)
        total += counts
    return total


def count_pytest(log: Path) -> Counter[str]:
    def outcome(case: ElementTree.Element) -> str:
        tags = {child.tag for child in case}
        if tags & {"failure", "error"}:
            return "failed"
        return "skipped" if "skipped" in tags else "passed"

    return Counter(map(outcome, ElementTree.parse(log).iter("testcase")))


def count(read: Callable[[Path], Counter[str]], log: str, status: str) -> Counter[str]:
    if status == "unused":
        return Counter()
    counts = read(Path(log)) if Path(log).exists() else Counter()
    if status != "0" or not counts:
        counts["failed"] = max(counts["failed"], 1)
    return counts


def main() -> int:
    total = count(count_meson, *sys.argv[1:3]) + count(count_pytest, *sys.argv[3:5])
    if total["skipped"]:
        print(f"{total['skipped']} skipped, for the reasons above")
    print(f"{total['passed']} passed, {total['failed']} failed")
    return 1 if total["failed"] else 0


if __name__ == "__main__":
    sys.exit(main())
