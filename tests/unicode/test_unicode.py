"""corpus/unicode.json is Unicode's data, and both engines follow it."""

import json
import os
import subprocess
from pathlib import Path

import icu
import pytest

import extract
import tables
from tables import DATA, ROOT

SERVE = Path(os.environ.get("AREX_BUILD", ROOT / "build")) / "arex-serve"
FOLDED = dict(DATA["foldings"])

each_engine = pytest.mark.parametrize("engine", ["production", "reference"])
needs_icu = pytest.mark.skipif(not DATA["unicode"].startswith(icu.UNICODE_VERSION),
                               reason=f"ICU has Unicode {icu.UNICODE_VERSION}")


def test_the_data_file_is_fresh():
    folder = Path(os.environ.get("UNICODE_DATA", "/usr/share/unicode"))
    if not extract.has_version(folder):
        pytest.skip(f"{folder} is not Unicode {extract.VERSION}")
    is_fresh = extract.data_file(folder) == (ROOT / "corpus/unicode.json").read_text()
    assert is_fresh, "run `make unicode`"


@pytest.mark.parametrize("path", tables.TABLES, ids=lambda path: path.name)
def test_the_tables_are_fresh(path):
    is_fresh = tables.TABLES[path]() == path.read_text()
    assert is_fresh, "run `make unicode`"


@needs_icu
def test_icu_has_the_same_sets():
    keys = {"category": "gc=", "script": "sc=", "binary": ""}
    for entry in DATA["sets"]:
        for name in entry["names"] if entry["kind"] in keys else []:
            theirs = icu.UnicodeSet(f"[:{keys[entry['kind']]}{name}:]")
            assert entry["ranges"] == [[ord(theirs.getRangeStart(i)), ord(theirs.getRangeEnd(i))]
                                       for i in range(theirs.getRangeCount())]


@needs_icu
def test_icu_has_the_same_foldings():
    theirs = {point: icu.Char.foldCase(point) for point in range(0x110000)}
    assert FOLDED == {point: folded for point, folded in theirs.items() if folded != point}


def results(engine, requests):
    replies = subprocess.run([SERVE, engine], check=True, capture_output=True, text=True,
                             input="".join(json.dumps(request) + "\n" for request in requests))
    return [json.loads(line).get("result", line) for line in replies.stdout.splitlines()]


def probe(pattern, points, members, flags=()):
    """A search of a text made of these points, and the answer if it matches just the members."""
    text, ends, offset = "", [], 0
    for point in sorted(points):
        if 0 <= point < 0xD800 or 0xDFFF < point <= 0x10FFFF:
            text += chr(point)
            offset += len(chr(point).encode())
            ends += [[offset, 0]] * (point in members)
    return {"op": "ends", "pattern": pattern, "text": text, "flags": flags}, ends


def check(engine, probes):
    answers = results(engine, [request for request, _ in probes])
    assert len(answers) == len(probes) > 0
    assert [request["pattern"] for (request, right), answer in zip(probes, answers)
            if answer != right] == []


@each_engine
def test_every_name_has_both_edges_of_each_range(engine):
    spellings = {"category": [r"\p{%s}", r"\p{gc=%s}"], "script": [r"\p{%s}", r"\p{sc=%s}"],
                 "binary": [r"\p{%s}"], "class": ["[[:%s:]]"]}
    probes = []
    for entry in DATA["sets"]:
        inside = {point for edges in entry["ranges"] for point in edges}
        outside = {point for first, last in entry["ranges"] for point in (first - 1, last + 1)}
        probes += [probe(spelling % name, inside | outside, inside)
                   for name in entry["names"] for spelling in spellings[entry["kind"]]]
    check(engine, probes)


@each_engine
def test_every_folding(engine):
    probes = []
    for point, folded in FOLDED.items():
        near = {point, point - 1, point + 1, folded, folded - 1, folded + 1}
        alike = {other for other in near if FOLDED.get(other, other) == folded}
        probes += [probe(chr(symbol), near, alike, ["icase"]) for symbol in (point, folded)]
    check(engine, probes)


@each_engine
def test_later_versions_change_nothing(engine):
    """Unicode 16 made U+1C89 a letter, and 15.1 folded U+1FD3 to U+0390."""
    check(engine, [probe(r"\w", {0x1C88, 0x1C89}, {0x1C88}),
                   probe("\u0390", {0x0390, 0x1FD3}, {0x0390}, ["icase"])])
    assert results(engine, [{"op": "hello"}])[0]["unicode"] == DATA["unicode"]
