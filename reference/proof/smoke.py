"""Runs WP's smoke tests on every proved function. Arguments name C files to test alone.

A contract that nothing can satisfy would let anything be proved. So WP tries to prove `false` from
each precondition and loop invariant, after each call and in each branch, and must not succeed.
"""

import re
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import wp

KINDS_OF_GOAL = ["lemma", "requires", "ensures", "assert", "assigns", "invariant", "variant",
                 "terminates", "decreases"]
OPTIONS = ("-wp-prover", "z3-smoke", "-wp-smoke-tests", "-wp-smoke-timeout", str(wp.TIMEOUT),
           "-wp-prop=" + ",".join(f"-@{kind}" for kind in KINDS_OF_GOAL))


def smoke(root: Path, part: wp.Part, only: tuple[str, ...] = ()) -> list[wp.Tally]:
    """For each function, how many of its tests passed."""
    log = wp.run(root, part, options=OPTIONS + tuple(f"-wp-fct={name}" for name in only)).log
    results = re.findall(r"\[(\w+)\] Smoke-test typed_(\w+?)_wp_smoke_", log)
    return [wp.Tally(name, results.count(("Passed", name)),
                     sum(function == name for _, function in results))
            for name in only or wp.expected_names(root, part)]


def main() -> int:
    root = Path.cwd()
    parts, jobs = wp.chosen_parts(__doc__, [part for part in wp.parts(root) if not part.is_lemmas])
    failed = False
    with ThreadPoolExecutor(jobs) as pool:
        for part, tallies in zip(parts, pool.map(lambda part: smoke(root, part), parts)):
            for row in tallies:
                passed = 0 < row.proved == row.total
                failed |= not passed
                print(f"{part!s:24}{row.name:28}{row.proved:4}/{row.total}"
                      f"{'' if passed else '  FAILED'}", flush=True)
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
