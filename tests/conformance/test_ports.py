"""The example port, the adapters, and what the manual says of other matchers."""
import importlib
import sys

import pytest
from kit import BUILD, HERE, PYTHON_REGEX, ROOT, SERVE, TRE, conform, replies, report_of, table_rows

HYPERSCAN = BUILD / "hyperscan-port"
DIFFERENCES = list(table_rows(ROOT / "specs/guides/differences.md", "Pattern", "TRE", "Python"))


def test_the_example_port_passes():
    port = [sys.executable, HERE.parent / "kit" / "ports" / "minimal.py"]
    done = conform("run", "--shard", "1/13", "--timeout", 60, "--", *port)
    assert done.returncode == 0, done.stdout


def test_the_kit_finds_that_tre_misses_an_insertion_before_the_end():
    report = report_of("--profile", "assertions", "--cases", 0, "--keep-going", "--shrink-time", 0,
                       "--", *TRE)
    missed = [failure["request"] for failure in report["failures"]
              if failure.get("symptom") == "misses a match"]
    assert {"op": "best", "pattern": "^cat$", "text": "cats", "k": 1} in missed
    assert report["status"] == 1 and report["total"]["passed"] > 0


def test_the_hyperscan_adapter_finds_costs():
    if not HYPERSCAN.exists():
        pytest.skip("Hyperscan is for x86-64 only")
    request = {"op": "ends", "pattern": "cat", "text": "cot cat", "k": 1}
    answered, declined = replies([HYPERSCAN], [request, request | {"pattern": "a*+"}])
    assert (answered["result"], declined["error"]) == ([[3, 1], [6, 1], [7, 0]], "unsupported")


def test_python_is_not_blamed_for_the_flag_that_its_adapter_adds():
    reply, = replies(PYTHON_REGEX, [{"op": "match", "pattern": "(){e}", "text": "aa"}])
    assert reply.get("error") == "unsupported" or reply["result"] == 2


def test_the_survey_counts_a_time_out_as_no_fault(monkeypatch):
    monkeypatch.syspath_prepend(HERE.parent / "kit" / "ports")
    survey = importlib.import_module("survey")
    failures = [{"id": outcome, "outcome": outcome, "request": {}, "expected": {"result": 0}}
                for outcome in ("timed_out", "crashed")]
    monkeypatch.setattr(survey, "run_kit", lambda *_: {"failures": failures})
    assert list(survey.failures_by_cause(survey.survey([], HERE))) == [("fault", "crashed")]


def cell_for(command, request):
    """An answer as the table of differences spells it."""
    reply, = replies(command, [request])
    if reply.get("error") == "unsupported":
        return "not asked"
    return "{}–{} at {}".format(*reply["result"]) if reply["result"] else "—"


def test_the_table_of_differences_is_there():
    assert len(DIFFERENCES) >= 10


@pytest.mark.parametrize("row", DIFFERENCES, ids=lambda row: row["Pattern"])
def test_a_stated_difference(row):
    request = {"op": "best", "pattern": row["Pattern"], "text": row["Text"], "k": int(row["k"])}
    columns = [("arex", [SERVE, "production"]), ("arex", [SERVE, "reference"]), ("TRE", TRE),
               ("Python", PYTHON_REGEX)]
    for column, command in columns:
        # A crash comes of undefined behaviour, which need not show on every machine.
        if row[column] != "crash":
            assert cell_for(command, request) == row[column], column
