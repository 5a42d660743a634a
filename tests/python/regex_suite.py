"""Runs the fuzzy cases of python3-regex's installed tests on arex, and sorts the differences.

A case is an assertion that uses a pattern with a limit, itself or through variables. Each is run
where it stands, with arex under the name `regex`. If it fails, the searches that it made are put
to the real module as well, and the two answers show what kind of difference it is.
"""

import ast
import collections
import re
import sys
import unittest
from pathlib import Path

import regex

import arex

SOURCE = Path(regex.__file__).with_name("test_regex.py")
LIMIT = re.compile(r"\{[0-9 +<=]*[eids][<=,}:+]")
SEARCHES = ("search", "match", "fullmatch", "findall", "finditer")

PASSED = "passed", "gives the answer that the test expects"
UNEXPLAINED = "unexplained", "nothing accounts for it"
REFUSALS = [(r"back-references", "a back-reference"), (r"look-around", "look-around"),
            (r"lower bound", "a lower bound on edits"),
            (r"\\L|argument 'words'", "a named list, `\\L<name>`"),
            (r"\(\?[a-zV01]*(r|f|V1)|attribute 'V1'", "the flag `r`, `f` or `V1`"),
            (r"\(\?0\)", "recursion"), (r"argument 'partial'", "partial matching"),
            (r"attribute 'captures'", "`captures`")]


class Recorder:
    """Stands for arex, or for one of its patterns, and notes the latest search."""

    def __init__(self, ours, theirs, log):
        self.ours, self.theirs, self.log = ours, theirs, log

    def __getattr__(self, name):
        found = getattr(self.ours, name)

        def record(*arguments, **keywords):
            self.log[:] = [lambda module: getattr(module, name)(*arguments, **keywords), self]
            return found(*arguments, **keywords)

        def compile(*arguments, **keywords):
            return Recorder(found(*arguments, **keywords),
                            self.theirs.compile(*arguments, **keywords), self.log)

        return compile if name == "compile" else record if name in SEARCHES else found


def kind_of_refusal(fault):
    text = f"{fault} {getattr(fault, 'pattern', '')}"
    causes = [cause for sign, cause in REFUSALS if re.search(sign, text)]
    return ("refused", causes[0]) if causes else UNEXPLAINED


def kind_of_difference(ours, theirs):
    if not isinstance(ours, (arex.Match, type(None))):
        return "meaning", "`findall` and `finditer` choose by cost, and give no empty match"
    if ours is None:
        return UNEXPLAINED
    if theirs is None:
        return "fault", "`regex` misses a match"
    saving = sum(theirs.fuzzy_counts) - sum(ours.fuzzy_counts)
    if saving > 0 and theirs.re.flags & regex.BESTMATCH:
        return "fault", "`regex` misses a cheaper match under `BESTMATCH`"
    if saving > 0:
        return "meaning", "arex finds a match with fewer edits"
    if saving < 0 and re.search(r"[2-9][ids]", ours.re.pattern):
        return "meaning", "arex goes by the prices of edits, and not by their number"
    if saving == 0 and (ours.start(), -ours.end()) < (theirs.start(), -theirs.end()):
        return "meaning", "arex finds one with as many that is further left, or longer"
    if saving == 0 and ours.span() == theirs.span():
        return "meaning", "the same match at the same cost is aligned in another way"
    return UNEXPLAINED


def names_in(node, context):
    return {each.id for each in ast.walk(node)
            if isinstance(each, ast.Name) and isinstance(each.ctx, context)}


def has_limit(node):
    return any(isinstance(each, ast.Constant) and isinstance(each.value, (str, bytes))
               and LIMIT.search(repr(each.value)) for each in ast.walk(node))


def outcomes_in(method):
    log, fuzzy, refusals = [], set(), {}
    case = unittest.TestCase()
    case.PATTERN_CLASS = repr(Recorder)
    scope = {"self": case, "regex": Recorder(arex, regex, log)}
    for statement in method.body:
        assigned = names_in(statement, ast.Store)
        used = names_in(statement, ast.Load) - assigned
        is_fuzzy = has_limit(statement) or bool(used & fuzzy)
        fuzzy = fuzzy | assigned if is_fuzzy else fuzzy - assigned
        if not is_fuzzy and not isinstance(statement, ast.Assign):
            continue
        outcome = next((refusals[name] for name in used if refusals.get(name)), None)
        try:
            if not outcome:
                exec(compile(ast.Module([statement], []), SOURCE, "exec"), scope)
        except AssertionError:
            search, on = log
            outcome = kind_of_difference(search(on.ours), search(on.theirs))
        except Exception as fault:
            outcome = kind_of_refusal(fault)
        refusals |= dict.fromkeys(assigned, outcome)
        if "self" in used and is_fuzzy:
            yield statement.lineno, outcome or PASSED


def outcomes():
    """The line of each case, and its kind and cause."""
    return [outcome for node in ast.walk(ast.parse(SOURCE.read_bytes()))
            if isinstance(node, ast.FunctionDef) and node.name.startswith("test")
            for outcome in outcomes_in(node)]


def table(found):
    counts = collections.Counter(outcome for _, outcome in found)
    order = ["passed", "meaning", "fault", "refused", "unexplained"]
    return "".join(f"| {kind} | {cause} | {counts[kind, cause]} |\n" for kind, cause in sorted(
        counts, key=lambda outcome: (order.index(outcome[0]), -counts[outcome], outcome)))


if __name__ == "__main__":
    found = outcomes()
    if "-v" in sys.argv:
        print(*(f"{SOURCE}:{line}: {kind}: {cause}" for line, (kind, cause) in found), sep="\n")
    print(f"{len(found)} cases\n{table(found)}", end="")
