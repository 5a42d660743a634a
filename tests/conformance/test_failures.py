"""What the reports say of failures, in which order, and what shrinking keeps of them."""
import json
import re
import sys

import pytest
from kit import HERE, SERVE, fake, json_lines, report_of


@pytest.mark.parametrize("habit, corner, pattern, text", [
    ("lie", "empty pattern", "cat", "the cat sat down"),
    ("lie", "empty text", "a*", "the cat sat down"),
    ("lie", "erased pattern", "cat", "the cot sat down"),
    ("lie", "exact", "cat", "the cot is over here"),
    ("lie", "invalid", "a*", "éééééé"), ("lie", "assertion", r"\^", "x^2 + y^2"),
    ("decline", "short", "cat", "the cat sat down"), ("crash", "short", "", "abcde")])
def test_shrinking_does_not_slide_to_another_fault(habit, corner, pattern, text):
    k = int(corner not in ("empty pattern", "short"))
    case = {"op": "best", "pattern": pattern, "text": text, "k": k}
    failure, = report_of("--case", json.dumps(case), "--shrink-time", 1000, "--", sys.executable,
                         "-S", HERE / "two_faults.py", SERVE, habit, corner)["failures"]
    assert len(failure["shrunk"]["request"]["text"]) == 4


def test_wrong_answers_are_shown_before_declines(tmp_path):
    requests = [{"op": "match", "pattern": "a", "text": "a"} | change for change in [
        {"op": "best"}, {"op": "best", "k": None}, {"op": "best", "pattern": "^"},
        {"op": "contains", "pattern": "A"}, {"op": "contains", "pattern": "A", "text": "aa"}]]
    (tmp_path / "few.jsonl").write_bytes(json_lines(requests))
    # It says yes to `contains`, and declines `best`, which it claims.
    script = r'"$0" grep -- true {pattern} | sed -u "s/\"contains\"]/\"best\",&/"'
    port = ["sh", "-c", script, SERVE]
    text = report_of("--corpus", tmp_path, "--profile", "core,weighted,assertions", "--show", 3,
                     "--shrink-time", 0, "--", *port)["text"]
    assert re.findall(r"^(\w+): few", text, re.MULTILINE) == ["wrong", "wrong", "unsupported"]


@pytest.mark.parametrize("change, result, note", [
    ({}, [0, 3, 0], "the span 0-3 costs 1, not the reported 0"),
    ({}, [4, 7, 1], "the span 4-7 costs 0, not the reported 1"),
    ({}, [2, 5, 1], "the span 2-5 is no match, at the reported cost of 1 or any other"),
    ({}, [4, 99, 0], "the span 4-99 is not a run of the text's symbols"),
    ({}, [5, 4, 0], "the span 5-4 is not a run of the text's symbols"),
    ({}, [4, 9, 0], "the span 4-9 is not a run of the text's symbols"),
    ({"op": "all"}, [[0, 3, 1], [5, 7, 0]], "the span 5-7 costs 1, not the reported 0"),
    ({}, [0, 3, 1], None), ({"pattern": r"\Bat", "k": 1}, [1, 3, 1], None)])
def test_a_span_that_lacks_its_cost_is_pointed_out(change, result, note):
    case = {"op": "best", "pattern": "cat", "text": "cot cat!é", "k": 1} | change
    report = report_of("--case", json.dumps(case), "--shrink-time", 0, *fake(json.dumps(result)))
    assert report["failures"][0].get("span_fault") == note
    assert re.findall(r"  note +(.*)", report["text"]) == ([note] if note else [])
