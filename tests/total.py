"""total.py CHECK...: adds up the results of `make test`, and fails unless every check passed.

Make leaves CHECK.passed after a check that succeeded, and the check itself may leave CHECK.xml.
"""

import sys
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree


def outcome(case: ElementTree.Element) -> str:
    tags = {child.tag for child in case}
    return "failed" if tags & {"failure", "error"} else "skipped" if "skipped" in tags else "passed"


def outcomes(check: str) -> Counter[str]:
    succeeded = Path(f"{check}.passed").exists()
    try:
        counts = Counter(map(outcome, ElementTree.parse(f"{check}.xml").iter("testcase")))
    except FileNotFoundError:
        counts = Counter(["passed" if succeeded else "failed"])
    # A check that broke off or ran nothing has failed, whatever its report says.
    if not (counts and succeeded):
        counts["failed"] = max(counts["failed"], 1)
    return counts


def main(checks: list[str]) -> int:
    total: Counter[str] = Counter()
    for check in checks:
        counts = outcomes(check)
        total += counts
        if counts["failed"]:
            print(f"FAILED: {check}")
    print(f"total: {total['passed']} passed, {total['failed']} failed, {total['skipped']} skipped")
    return 1 if total["failed"] or not total["passed"] else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
