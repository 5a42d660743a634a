"""Colour, JSON, the help and the man page."""

import json
import os
import pty
import re

import pytest
from support import ROOT, found, run, write


def marked(output):
    """Spells colours: [match], <edited> and _beside a deletion_."""
    for style, marks in ("01;31", "[]"), ("01;31;07", "<>"), ("01;31;04", "__"):
        output = re.sub(f"\33\\[{style}m(.*?)\33\\[00m", rf"{marks[0]}\1{marks[1]}", output)
    return output


def on_terminal(*arguments, **options):
    ours, theirs = pty.openpty()
    with open(ours, "rb", buffering=0) as screen:
        run(*arguments, stdout=theirs, **options)
        os.close(theirs)
        shown = b""
        while not shown.endswith(b"\n"):
            shown += screen.read(1000)
    return marked(shown.decode()).rstrip()


def objects(*arguments, **options):
    return [json.loads(line) for line in found("--json", *arguments, **options).split("\n")[:-1]]


@pytest.mark.parametrize("options, env, shown", [
    ([], {}, "a [c]<o>[t]"),
    (["--color"], {}, "a [c]<o>[t]"),
    (["--color=auto"], {"NO_COLOR": ""}, "a [c]<o>[t]"),
    (["--color=auto"], {"NO_COLOR": "1"}, "a cot"),
    (["--color=auto"], {"TERM": "dumb"}, "a cot"),
    (["--color=always"], {"NO_COLOR": "1"}, "a [c]<o>[t]"),
    (["--color=never"], {}, "a cot"),
])
def test_colour_on_a_terminal(options, env, shown):
    assert on_terminal(*options, "-1", "cat", text="a cot\n", env=env) == shown


@pytest.mark.parametrize("option, shown", [
    ("--color=auto", "cot cat\n"),
    ("--color", "cot [cat]\n"),
    ("--color=always", "[c]<o>[t] [cat]\n"),
])
def test_colour_on_a_pipe(option, shown):
    assert marked(found(option, "-1", "cat", text="cot cat\n")) == shown


@pytest.mark.parametrize("line, shown", [
    ("naéve", "[na]<é>[ve]"), ("naïxve", "[naï]<x>[ve]"), ("nïve", "[n]_ï_[ve]"),
    ("naïv", "[naï]_v_"), ("naïev", "[naï]<ev>"),
])
def test_edits_stand_out(line, shown):
    assert marked(found("--color=always", "-1", "-T1", "-xo", "naïve", text=line)) == shown + "\n"


def test_grep_color():
    assert found("--color", "a", text="a\n", env={"GREP_COLOR": "4"}) == "\33[4ma\33[00m\n"


def test_json_has_span_cost_groups_and_edits():
    write("a", "nothing\nthe kolor red\r\n")
    assert objects("-1", "(col)o(u)?r", "a") == [{
        "type": "match", "file": "a", "line": 2, "offset": 8, "text": "the kolor red",
        "match": "kolor", "span": [4, 9], "cost": 1, "groups": [[4, 9], [4, 7], None],
        "edits": [{"kind": "sub", "from": "c", "to": "k", "start": 4, "end": 5, "cost": 1}],
        "word": "color"}]


@pytest.mark.parametrize("word", ["müller", "mσller", "mÿller"])
def test_json_spells_an_edited_letter_small_when_case_is_ignored(word):
    write("a", "muller\n")
    assert objects("-i", "-1", word.upper(), "a")[0]["word"] == word


def test_json_for_each_match():
    matches = objects("-1", "-ow", "cat", text="cot, cat\n")
    assert [(m["match"], m["span"], m["cost"]) for m in matches] == [
        ("cot", [0, 3], 1), ("cat", [5, 8], 0)]


def test_json_keeps_any_bytes():
    line = b'"a\\\t\0\x1b\xe9\xed\xa0\x80'
    [record] = objects("a", write(os.fsdecode(b"\xff\n"), line))
    assert record["text"] == '"a\\\t\0\x1b' + "\ufffd" * 4
    assert (record["text_hex"], record["file_hex"]) == (line.hex(), "ff0a")


def test_json_escapes_every_control_character():
    line = "a" + "".join(map(chr, range(1, 0x80))) + "é€"
    [record] = objects("-z", "a", text=line + "\0")
    assert record["text"] == line and "text_hex" not in record


def test_json_for_other_reports():
    write("a", "x\ny\nz\n-\n-\ny\n")
    assert [(o["type"], o["line"]) for o in objects("-A1", "y", "a")] == [
        ("match", 2), ("context", 3), ("match", 6)]
    assert objects("-v", "[-yz]", "a") == [
        {"type": "nonmatch", "file": "a", "line": 1, "offset": 0, "text": "x"}]
    assert objects("-c", "y", "a") == [{"type": "count", "file": "a", "count": 2}]
    assert objects("-l", "y", "a") == [{"type": "file", "file": "a"}]


def test_json_follows_the_policy():
    [posix] = objects("(a|ab)(c|bcd)", text="abcd\n")
    [early] = objects("--policy=pre-order", "(a|ab)(c|bcd)", text="abcd\n")
    assert (posix["groups"][0], early["groups"][0]) == ([0, 4], [0, 3])


def test_help_starts_with_examples_and_fits_two_screens():
    lines = found("--help").splitlines()
    assert lines[0] == "Examples:" and len(lines) <= 48 and max(map(len, lines)) <= 80


def test_version():
    header = (ROOT / "production" / "include" / "arex.h").read_text()
    version = re.search(r'AREX_VERSION "(.*)"', header)[1]
    assert found("-V") == found("--version") == f"arex {version}\n"
