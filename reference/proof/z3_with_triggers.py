#!/usr/bin/python3 -IS
"""Runs Z3 on a goal from Why3, so that it unfolds a definition only where the defined name occurs.

Why3 states each definition as a quantified formula with no trigger. Z3 then picks its own from the
right-hand side, and unfolds definitions that the goal never mentions, often without end. Triggers
and weights only say when a fact is used, so adding them cannot make a false goal provable.
"""

import os
import re
import sys

# Effort is counted in Z3's own steps, so the verdict does not depend on the machine or its load.
OPTIONS = ["-smt2", "-st", "auto_config=false", "smt.mbqi=false", "rlimit=4000000"]

# Of a plain definition, an inductive one and a recursive function. The higher the weight, the
# sooner Z3 stops unfolding and tries other things.
WEIGHTS = {"'def": 1, "_inversion": 4, "_def": 6}

VARIABLE = r"\((\w+)\s+(?:\w+|\([\w\s]+\))\)"
DEFINITION = re.compile(
    rf"^;; (?P<name>[PL]_\w+)(?P<kind>'def|_def|_inversion)\n\(assert\s+"
    rf"\(forall\s+\((?P<variables>(?:\s*{VARIABLE})+)\)(?P<body>.*?)\)\)\n\n", re.DOTALL | re.M)


def with_trigger(definition: re.Match[str]) -> str:
    name, kind, variables, body = definition.group("name", "kind", "variables", "body")
    arguments = " ".join(re.findall(VARIABLE, variables))
    return (f";; {name}{kind}\n(assert (forall ({variables})"
            f" (! {body} :weight {WEIGHTS[kind]} :pattern (({name} {arguments})))))\n\n")


def main() -> None:
    path = sys.argv[-1]
    with open(path, encoding="utf-8") as goal:
        text = goal.read()
    with open(path, "w", encoding="utf-8") as goal:
        goal.write(DEFINITION.sub(with_trigger, text))
    os.execvp("z3", ["z3", *OPTIONS, *sys.argv[1:]])


if __name__ == "__main__":
    main()
