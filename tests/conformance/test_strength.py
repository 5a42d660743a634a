"""What the default run promises: lasting ids, and every way to deliver a request.

`make strength` measures how many faults it finds.
"""
import hashlib
import json
import sys

import pytest
from kit import HERE, ROOT, SERVE, conform, execute, fake, parse_lines, report_of

RELEASED_PROFILES = "core,weighted,unicode,assertions,inner-limits,tables,operators,policies,errors"
FIELDS = ("id", "op", "pattern", "pattern_hex", "text", "text_hex", "k", "costs", "tables", "table",
          "flags", "policy", "delivery")


def digest_of(vectors):
    questions = [[vector.get(field) for field in FIELDS] for vector in vectors]
    return hashlib.sha256(json.dumps(questions).encode()).hexdigest()[:16]


def test_generated_ids_keep_their_cases():
    """Lists of known failures hold these ids. The first digest is of the first release's cases."""
    done = conform("generate", "--profile", RELEASED_PROFILES + ",literal", "--cases", 240)
    vectors = parse_lines(done.stdout)
    tangled = [vector for vector in vectors if vector["id"].rsplit("-", 1)[0][len("seed1-"):]
               in RELEASED_PROFILES.split(",") and int(vector["id"].rsplit("-", 1)[1]) <= 30]
    assert digest_of(tangled) == "7348fa44ba20f9e0"
    assert digest_of(vectors) == "af1e6c89fd5de125"


def asked(*options, **hello):
    report = report_of("--corpus", "/dev/null", "--shrink-time", 0, *options,
                       *fake("decline", "", **hello))
    return {failure["id"]: failure["request"] for failure in report["failures"]}


def test_each_family_is_found_by_its_id():
    cases = asked("--profile", "core", "--cases", 16, ops=["spans", "ends", "best", "all", "match"])
    families = {name.split("-")[2] for name in cases}
    assert families >= {"short", "long", "needle", "twin", "class", "counter"}
    for name, request in cases.items():
        assert asked("--only", name) == {name: request}


def test_a_port_with_one_op_is_asked_every_case():
    cases = asked("--cases", 40, profiles=["literal"], ops=["contains"])
    assert len(cases) == 40 and {request["op"] for request in cases.values()} == {"contains"}


def test_an_id_that_no_family_has_is_stale(tmp_path):
    ids = ["seed1-core-4000000", "seed7-tables-long-all-9", "seed1-errors-long-all-9",
           "seed1-core-long-17", "seed1-core-twin-best-0"]
    (tmp_path / "known.txt").write_text("\n".join(ids))
    report = report_of("--corpus", "/dev/null", "--known-failures", tmp_path / "known.txt",
                       *fake("honest"))
    assert list(report["stale"]) == ids[2:]


@pytest.mark.parametrize("habit, delivery", [
    ("decodes-each-read", "split"), ("expects-one-read", "split"), ("parts-pairs", "escaped"),
    ("knows-no-slash", "escaped"), ("refuses-new-fields", "loose"), ("splits-lines", None)])
def test_a_port_that_misreads_requests_fails(tmp_path, habit, delivery):
    lines = [line for path in ROOT.glob("corpus/vectors/*.jsonl")
             for line in path.read_bytes().split(b"\n")
             if line.startswith(b'{"id":"delivery/') and len(line) < 1000]
    (tmp_path / "few.jsonl").write_bytes(b"\n".join(lines))
    options = ["--corpus", tmp_path / "few.jsonl", "--", sys.executable, "-S",
               HERE / "misreading_port.py", SERVE]
    failure = report_of("--shrink-time", 0, *options, habit)["failures"][0]
    assert failure["request"].get("delivery") == delivery
    assert execute(["sh", "-c", failure["repeat"]]).returncode == 1
    assert report_of(*options, "none")["status"] == 0


def test_shrinking_keeps_the_delivery():
    case = '{"op":"best","pattern":"b.","text":"aaa b🦉","delivery":"split"}'
    failure, = report_of("--case", case, "--", sys.executable, "-S", HERE / "misreading_port.py",
                         SERVE, "decodes-each-read")["failures"]
    assert failure["shrunk"]["request"]["delivery"] == "split"
    assert len(failure["shrunk"]["request"]["text"]) == 1
