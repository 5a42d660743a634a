"""The package against the kit, the reference, the tests of `regex`, and its own manual."""

import doctest
import json
import os
import re
import subprocess
import sys
from pathlib import Path

import regex_suite

import arex

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("AREX_BUILD", ROOT / "build")).resolve()
GUIDES = ROOT / "specs/guides"


def conform(*arguments):
    done = subprocess.run([BUILD / "arex-conform", *arguments], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_a_share_of_the_kit():
    """`make test-wheel` runs all of it."""
    report = conform("run", "--shard", "1/13", "--cases", "1000", "--timeout", "60", "--",
                     sys.executable, "-B", ROOT / "tests/kit/ports/python_arex.py")
    assert int(re.search(r"(\d+) passed", report)[1]) > 1000


def test_overlapped_matches_and_edits_which_the_port_does_not_claim():
    vectors = conform("generate", "--profile", "core,inner-limits", "--cases", "150").splitlines()
    checked = 0
    for vector in map(json.loads, vectors):
        if vector.get("flags") or vector["op"] not in ("spans", "align") or not vector["result"]:
            continue
        pattern = arex.compile(vector["pattern"], arex.S, k=vector.get("k", 0))
        text, checked = vector["text"], checked + 1
        if vector["op"] == "spans":
            assert [[*m.span(), m.cost] for m in pattern.finditer(text, overlapped=True)] == [
                span for span in vector["result"] if span[0] < span[1]]
        else:
            match = pattern.search(text)
            assert sum(edit.cost for edit in match.edits) == vector["result"]["cost"]
            assert pattern.fullmatch(match.word).cost == 0
    assert checked > 20


def test_the_fuzzy_cases_of_regex_differ_only_as_the_manual_says():
    outcomes = regex_suite.outcomes()
    assert [line for line, outcome in outcomes if outcome == regex_suite.UNEXPLAINED] == []
    page = (GUIDES / "switching.md").read_text(encoding="utf-8")
    assert regex_suite.table(outcomes) in page and f"{len(outcomes)} assertions" in page


def test_the_example_in_the_docstring():
    assert doctest.testmod(arex) == (0, 3)
