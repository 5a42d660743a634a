"""The corpus is fresh and in good form, and both engines give its answers and the manual's."""
import hashlib
import importlib
import json
import re
import shutil
import sys

import pytest
from jsonschema import Draft202012Validator
from kit import (CONFORM, ENGINES, HERE, ROOT, SERVE, conform, execute, json_lines, parse_lines,
                 replies, report_of, table_rows)

CORPUS = ROOT / "corpus"
FILES = sorted(CORPUS.glob("*.jsonl")) + sorted(CORPUS.glob("vectors/*.jsonl"))
VECTORS = [vector for path in FILES for vector in parse_lines(path.read_text(encoding="utf-8"))]
VECTOR_SCHEMA = json.loads((CORPUS / "vector.schema.json").read_text())
PROTOCOL_SCHEMA = json.loads((ROOT / "specs/standard/protocol.schema.json").read_text())
REFRESH = HERE.parent / "vectors" / "refresh.py"


def forced_routes():
    listed = re.search(r"--path NAME +((?:\w+,\s+)+\w+)", execute([SERVE, "--help"]).stdout)[1]
    paths = re.split(r",\s+", listed)
    return [f"--path={path}" for path in paths[1:]] + ["--simd=portable", "--smallest-cache"]


def test_the_corpus_is_fresh():
    done = execute([sys.executable, "-B", REFRESH, "--check", CONFORM, CORPUS / "vectors"])
    assert done.returncode == 0, done.stderr


def test_a_stale_answer_is_noticed_and_mended(tmp_path, monkeypatch, capsys):
    monkeypatch.syspath_prepend(REFRESH.parent)
    refresh = importlib.import_module("refresh")
    monkeypatch.setattr(refresh, "FAMILIES", {})  # they take seconds to answer

    def status(*options):
        monkeypatch.setattr(sys, "argv", ["refresh.py", *options, str(CONFORM), str(tmp_path)])
        return refresh.main()

    stale = {"id": "named/x", "op": "match", "pattern": "a", "text": "a", "result": 7}
    (tmp_path / "core.jsonl").write_bytes(json_lines([stale]))
    assert status() == status("--check") == 0
    fresh = (tmp_path / "core.jsonl").read_text()
    assert parse_lines(fresh)[0]["result"] == 0
    (tmp_path / "core.jsonl").write_text(fresh.replace('"result":0', '"result":7', 1))
    assert status("--check") == 1 and "core.jsonl is stale" in capsys.readouterr().err


def test_every_vector_fits_the_schema():
    Draft202012Validator.check_schema(VECTOR_SCHEMA)
    validator = Draft202012Validator(VECTOR_SCHEMA)
    assert len(VECTORS) >= 5000
    # The rows of a long result are all alike, and the validator is slow.
    brief = [vector | {"result": vector["result"][:10]} if isinstance(vector.get("result"), list)
             else vector for vector in VECTORS]
    assert [vector for vector in brief if not validator.is_valid(vector)] == []
    assert not validator.is_valid({"op": "best", "pattern": "a", "text": "a", "result": [0, 1]})


def test_every_vector_that_is_not_random_says_why():
    assert [vector for vector in VECTORS
            if "why" not in vector and not vector.get("id", "").startswith("random")] == []


def test_the_two_schemas_share_their_definitions():
    assert VECTOR_SCHEMA["$defs"].items() <= PROTOCOL_SCHEMA["$defs"].items()


def test_replies_fit_the_schema():
    Draft202012Validator.check_schema(PROTOCOL_SCHEMA)
    requests = [{"op": "hello"}] + [vector for vector in VECTORS[::20] if "why" not in vector]
    for request, reply in zip(requests, replies([SERVE, "production"], requests), strict=True):
        name = "reply" if "error" in reply else request["op"] + "_result"
        schema = {"$ref": f"#/$defs/{name}", "$defs": PROTOCOL_SCHEMA["$defs"]}
        Draft202012Validator(schema).validate(reply.get("result", reply))


@pytest.mark.parametrize("engine", ENGINES)
def test_the_engine_passes_a_plain_run(engine):
    """The reference is the judge of generated cases, so a few of them are enough for it."""
    report = report_of(*["--cases", 80] * (engine == "reference"), "--", SERVE, engine)
    assert report["status"] == 0, report["text"]
    asked = [vector for vector in VECTORS if vector["op"] in report["port"]["ops"]]
    assert report["total"]["passed"] > len(asked) and report["port"]["starts"] == 1
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in FILES)).hexdigest()
    assert report["corpus"] == f"sha256:{digest}"


def test_a_retired_vector_is_neither_asked_nor_stale(tmp_path):
    retired = {"id": "refused/inline-flag", "op": "match", "pattern": "(?i)a", "text": "a",
               "error": "unsupported"}
    (tmp_path / "old.jsonl").write_bytes(json_lines([retired, VECTORS[0]]))
    (tmp_path / "known.txt").write_text(f"format 2\n{retired['id']} wrong 0\n")
    report = report_of("--corpus", tmp_path / "old.jsonl", "--known-failures",
                       tmp_path / "known.txt", "--", SERVE, "production")
    assert report["status"] == 0 and report["total"]["passed"] == 1, report["text"]


@pytest.mark.parametrize("route", forced_routes())
def test_production_passes_on_a_forced_route(route):
    done = conform("run", "--cases", 0, "--", SERVE, "production", route)
    assert done.returncode == 0, done.stdout


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("page", [
    "specs/standard/syntax.md", "specs/standard/meaning.md", "corpus/tables/README.md"])
def test_the_examples_of_the_manual(engine, page):
    tables = {path.stem: json.loads(path.read_text()) for path in CORPUS.glob("tables/*.json")}
    rows = list(table_rows(ROOT / page, "Pattern", "Text", "Cost"))
    requests = [{"op": "match", "pattern": row["Pattern"], "text": row["Text"], "tables": tables}
                for row in rows]
    assert len(rows) >= 6
    for row, reply in zip(rows, replies([SERVE, engine], requests), strict=True):
        assert reply == {"result": None if row["Cost"] == "—" else int(row["Cost"])}, row


@pytest.mark.parametrize("engine", ENGINES)
def test_the_shared_examples(engine):
    path = ROOT.parent / "shared" / "examples.jsonl"
    if not path.exists():
        pytest.skip("../shared is absent")
    assert replies([SERVE, engine], path.read_bytes()) == [
        {"id": example["id"], "result": example["result"]}
        for example in parse_lines(path.read_text(encoding="utf-8"))]


def test_an_installed_program_finds_its_own_corpus(tmp_path):
    (tmp_path / "bin").mkdir()
    program = shutil.copy(CONFORM, tmp_path / "bin")
    command = [program, "run", "--cases", 0, "--", SERVE, "reference"]
    done = execute(command)
    assert done.returncode == 2 and "cannot find the corpus" in done.stderr
    folder = tmp_path / "share" / "arex" / "corpus" / "vectors"
    folder.mkdir(parents=True)
    (folder / "core.jsonl").write_bytes(json_lines([{"op": "match", "pattern": "", "text": ""}]))
    assert execute(command).stdout.endswith("PASS\n1 passed, 0 failed\n")


def test_generated_vectors_depend_only_on_the_seed():
    def generate(seed, cases):
        options = ["--profile", "core,unicode", "--seed", seed, "--cases", cases]
        return parse_lines(conform("generate", *options).stdout)

    few, many, other = generate(5, 20), generate(5, 40), generate(6, 20)
    assert len(few) > 20 and all(vector in many for vector in few)
    assert [vector["pattern"] for vector in few] != [vector["pattern"] for vector in other]
    assert {name for vector in many for name in vector["profiles"]} == {"core", "unicode"}


@pytest.mark.parametrize("pattern, more, profiles", [
    (r"[$^{(*]\$\{a{2,3}[[:alpha:]$][]$]", {}, ["core"]),
    ("^(*a){e}", {"flags": ["literal"]}, ["core"]),
    (r"[\<]\x41", {"k": None}, ["weighted"]), (r"\p{^L}", {}, ["unicode"]),
    (r"[\]$", {}, ["assertions"]), (r"\xe9{~1}", {}, ["unicode", "inner-limits"]),
    ("a", {"tables": {"t": {}}, "flags": ["infix"]}, ["tables", "operators"]),
    ("(*not:", {}, ["operators", "errors"]),
    ("a(?i)", {}, ["errors"]), ("(?<!a)", {}, ["errors"]), (r"[(?#]\(?#", {}, ["core"]),
    (r"(?#^{e)\Q$(*\E\u007f", {}, ["perl-syntax"]), ("a(?x-s:b)", {}, ["perl-syntax"]),
    (r"[\u0080]", {}, ["unicode", "perl-syntax"]), (r"\Z", {}, ["assertions", "perl-syntax"]),
    ("(?<1>)", {}, ["errors", "perl-syntax"]),
    ("a{ 2i + 3d<4, e<1000000}", {}, ["inner-limits"]), (r"(*hom a=\ :a)", {}, ["operators"]),
    ("a{+ 2s<3}", {}, ["inner-limits", "perl-syntax"])])
def test_the_profiles_that_a_case_needs(pattern, more, profiles):
    request = {"op": "match", "pattern": pattern, "text": ""} | more
    assert replies([CONFORM, "answer", "-"], [request])[0]["profiles"] == profiles
