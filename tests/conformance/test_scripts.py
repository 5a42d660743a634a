"""The replay of `align`: every cheapest script passes, and each kind of lie is caught."""
import json
from collections import Counter

import pytest
from kit import fake, report_of


def edit(kind, source, target, start, **more):
    return {"kind": kind, "from": source, "to": target, "start": start, "end": start + len(target),
            "cost": 1, "limit": None, "depth": 0, "at": start} | more


def script(text, word, *edits, **more):
    counts = dict.fromkeys(("ins", "del", "sub", "swap", "rule"), 0)
    return {"start": 0, "end": len(text), "cost": sum(each["cost"] for each in edits), "word": word,
            "operator_cost": 0, "counts": counts | Counter(each["kind"] for each in edits),
            "edits": list(edits)} | more


def symptom(request, result):
    report = report_of("--case", json.dumps({"op": "align"} | request), "--shrink-time", 0,
                       *fake(json.dumps(result), ""))
    assert sum(report["total"].values()) == 1
    return next((failure["detail"] for failure in report["failures"]), None)


DOUBLED = {"pattern": "abbc", "text": "abc", "k": 1}
ONE_WRONG = {"pattern": "a[b-d]c", "text": "axc", "k": 1}
RULE = {"pattern": "amc", "text": "aRnc", "k": 1, "flags": ["icase"], "table": "t",
        "tables": {"t": {"sub": 1, "rules": [["m", "rn", 1]]}}}
SWAPPED = {"pattern": "xabx", "text": "xbax", "k": 1, "costs": {"swap": 1}}
NESTED = {"pattern": "<((ab){t<=1}c){t<=1}>", "text": "<bca>"}
INNER_SWAP = edit("swap", "ab", "ba", 1, limit=6, depth=1)
OUTER_SWAP = edit("swap", "ac", "ca", 2, limit=14)
SUB = edit("sub", "b", "x", 1)


@pytest.mark.parametrize("asked, result", [
    (DOUBLED, script("abc", "abbc", edit("del", "b", "", 1))),
    (DOUBLED, script("abc", "abbc", edit("del", "b", "", 2))),
    (ONE_WRONG, script("axc", "adc", edit("sub", "d", "x", 1))),
    (RULE, script("aRnc", "amc", edit("rule", "m", "Rn", 1))),
    (SWAPPED, script("xbax", "xabx", edit("swap", "ab", "ba", 1))),
    (NESTED, script("<bca>", "<abc>", INNER_SWAP, OUTER_SWAP)),
    ({"pattern": "(*bar:ab{s<=1})", "text": "ax"}, script("ax", "ax", cost=1, operator_cost=1)),
    ({"pattern": "a", "text": "b"}, None)])
def test_a_cheapest_script_passes(asked, result):
    assert symptom(asked, result) is None


@pytest.mark.parametrize("asked, result, cause", [
    (ONE_WRONG, {"start": 0, "end": 3, "cost": 1}, "no edits"),
    (ONE_WRONG, script("ax", "ab", SUB), "another span"),
    (ONE_WRONG, script("axc", "axc", cost=1), "do not add up"),
    (ONE_WRONG, script("axc", "abc", SUB | {"cost": 2 ** 63 - 1}, cost=1), "do not add up"),
    (ONE_WRONG, script("axc", "abc", SUB) | {"edits": [SUB | {"kind": "ins"}]}, "counts"),
    (ONE_WRONG, script("axc", "abc", SUB | {"kind": "ins"}), "shape"),
    (ONE_WRONG, script("axc", "abc", SUB | {"end": 99}), "outside"),
    (ONE_WRONG, script("axc", "abc", SUB | {"to": "y"}), "not the text"),
    (ONE_WRONG, script("axc", "abc", SUB | {"depth": 2 ** 62}), "deeper"),
    (ONE_WRONG, script("axc", "abc", SUB | {"depth": 1, "at": 2 ** 62}), "does not stand"),
    (ONE_WRONG, script("axc", "abc", SUB, SUB | {"cost": 0}), "overlaps"),
    (ONE_WRONG, script("axc", "acc", SUB), "does not give the word"),
    (ONE_WRONG, script("axc", "abc", SUB | {"kind": "rule"}), "the request does not give"),
    (ONE_WRONG, script("axc", "azc", SUB | {"from": "z"}), "rest of the cost"),
    (ONE_WRONG, script("axc", "abc", SUB | {"limit": 0}), "rest of the cost"),
    (ONE_WRONG, script("axc", "abc", SUB | {"at": -1}), "neither"),
    (SWAPPED, script("xbax", "xccx", edit("swap", "cc", "ba", 1)), "shape"),
    ({"pattern": "ab{s<=1}c", "text": "axc"}, script("axc", "abc", SUB), "more than k"),
    ({"pattern": "ab{s<=1}c", "text": "axc"},
     script("axc", "azc", SUB | {"from": "z", "limit": 2}), "not a word")])
def test_a_lie_is_caught(asked, result, cause):
    assert cause in symptom(asked, result)
