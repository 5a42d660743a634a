"""Proves the reference's core from cold, and prints proved/total for each function and lemma file.

Exits with 1 if any goal is unproved. Arguments name parts to prove alone, as in `matcher.c`.
"""

import graphlib
import re
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import wp


def assumptions(root: Path) -> list[str]:
    """Whatever would let a goal through without a proof."""
    found = []
    includes = {}
    for path in [*root.glob("specs/standard/acsl/*"), *root.glob("reference/**/*.acsl"),
                 *root.glob("reference/**/*.[ch]"), root / wp.DECODER]:
        text = path.read_text()
        if re.search(r"\b(axiom|axiomatic|admit)\b", text):
            found.append(f"{path.relative_to(root)} assumes something")
        if path.parent == root / wp.LEMMAS and path.suffix == ".acsl":
            includes[path.name] = re.findall(r'#include "(?:.*/)?(.*)"', text)
        elif re.search(r"\blemma \w+ *[:{]", text):
            found.append(f"{path.relative_to(root)} has a lemma that no part proves")
    try:
        graphlib.TopologicalSorter(includes).prepare()
    except graphlib.CycleError as cycle:
        found.append(f"these lemmas rest on each other: {', '.join(cycle.args[1])}")
    return found


def show(outcome: wp.Outcome) -> None:
    rows = outcome.tallies
    if outcome.part.is_lemmas:
        rows = [wp.Tally("lemmas", sum(row.proved for row in rows), sum(row.total for row in rows))]
    for row in rows:
        print(f"{outcome.part!s:24}{row.name:28}{row.proved:4}/{row.total}")
    for complaint in outcome.complaints:
        print(f"{outcome.part}: {complaint}")
    sys.stdout.flush()


def main() -> int:
    root = Path.cwd()
    parts, jobs = wp.chosen_parts(__doc__, wp.parts(root))
    complaints = assumptions(root)
    for complaint in complaints:
        print(complaint)
    tallies = []
    with ThreadPoolExecutor(jobs) as pool:
        for outcome in pool.map(lambda part: wp.run(root, part), parts):
            show(outcome)
            tallies += outcome.tallies
            complaints += outcome.complaints
    print(f"{sum(row.proved for row in tallies)} of {sum(row.total for row in tallies)} goals "
          f"proved{', and the proof FAILED' if complaints else ''}")
    return 1 if complaints else 0


if __name__ == "__main__":
    sys.exit(main())
