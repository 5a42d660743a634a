"""Proves the reference's core from cold, and prints proved/total for each function and lemma file.

Exits with 1 if any goal is unproved. Arguments name parts to prove alone, as in `matcher.c`.
With --smoke it runs WP's smoke tests, which look for contracts that nothing could satisfy.
"""

import argparse
import os
import re
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import wp

# No goal takes more than a few seconds. Only a goal that is false or broken waits this long.
TIMEOUT = 90
SMOKE = ("-wp-smoke-tests", "-wp-smoke-timeout", "1")


def assumptions(root: Path) -> list[str]:
    """Whatever would let a goal through without a proof."""
    found = []
    for path in [*root.glob("specs/standard/acsl/*"), *root.glob("reference/**/*.acsl"),
                 *root.glob("reference/**/*.[ch]")]:
        if re.search(r"\b(axiom|axiomatic|admit)\b", path.read_text()):
            found.append(f"{path.relative_to(root)} assumes something")
    listed = {part.lemmas for part in wp.PARTS}
    found += [f"no part proves {path.name}" for path in (root / wp.PROOF).glob("lemmas/*")
              if path.stem not in listed]
    return found


def show(outcome: wp.Outcome) -> None:
    rows = outcome.tallies
    if outcome.part.lemmas:
        rows = [wp.Tally("lemmas", sum(row.proved for row in rows), sum(row.total for row in rows))]
    for row in rows:
        print(f"{outcome.part!s:24}{row.name:28}{row.proved:4}/{row.total}")
    for complaint in outcome.complaints:
        print(f"{outcome.part}: {complaint}")
    sys.stdout.flush()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*")
    parser.add_argument("--smoke", action="store_true")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    arguments = parser.parse_args()
    unknown = set(arguments.parts) - {str(part) for part in wp.PARTS}
    if unknown:
        parser.error(f"no such part: {', '.join(sorted(unknown))}")
    parts = [part for part in wp.PARTS if str(part) in arguments.parts or not arguments.parts]
    if arguments.smoke:
        parts = [part for part in parts if not part.lemmas]

    root = Path.cwd()
    complaints = assumptions(root)
    for complaint in complaints:
        print(complaint)
    tallies = []
    options = SMOKE if arguments.smoke else ()
    with ThreadPoolExecutor(arguments.jobs) as pool:
        for outcome in pool.map(lambda part: wp.run(root, part, TIMEOUT, options=options), parts):
            show(outcome)
            tallies += outcome.tallies
            complaints += outcome.complaints
    print(f"{sum(row.proved for row in tallies)} of {sum(row.total for row in tallies)} goals "
          f"proved{', and the proof FAILED' if complaints else ''}")
    return 1 if complaints else 0


if __name__ == "__main__":
    sys.exit(main())
