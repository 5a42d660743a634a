"""One command line means one search, whichever program reads it."""

import json
import re
import shlex
from pathlib import Path

import pytest
from programs import SEARCHERS, printed, refusal, run

LINES = ["", "cat", "CAT", "cot", "act", "cats", "a cat", "dog", "c.t", "rnap", "café", "C++",
         "in C++ too", "C++x", "C+", "a #tag", "a#tag", "\\", "zzzzzzzzzz", "zzzzzzzzzzz"]
FILES = {"ocr.v2.json": b'{"rules":[["m","rn",1]]}', "words": b"cat\r\ndog\r\n",
         "hex.json": b'{"rules":[[{"hex":"61"},"o",1]]}', "latin": b"caf\xe9\n",
         "notepad": "cat\ndog\n".encode("utf-16"),
         "text": "".join(line + "\n" for line in LINES).encode("utf-8-sig")}


@pytest.fixture(autouse=True)
def among_files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, content in FILES.items():
        Path(name).write_bytes(content)


def accepts(dfa, text):
    state = dfa["start"]
    for symbol in text:
        state = next((edge["to"] for edge in dfa["states"][state]["edges"]
                      for first, last in edge["ranges"] if first <= ord(symbol) <= last), None)
        if state is None:
            return False
    return dfa["states"][state]["accepting"]


@pytest.mark.parametrize("options, whole", [
    ("-1 cat", "cat cot cats c.t"), ("-9 -0 cat", "cat"), ("-1i -Inone -Snone cat", "cat CAT"),
    ("-10 -D none -S none -e zzzzzzzzzzz -I none", "zzzzzzzzzzz"),
    ("-10 -D 10 -S none -I none zzzzzzzzzzz", "zzzzzzzzzz zzzzzzzzzzz"),
    ("-i --no-ignore-case cat", "cat"), ("-F c.t", "c.t"), ("--flag=literal c.t", "c.t"),
    ("-w cat", "cat"), ("-1 -w cat", "cat cot cats c.t"), ("-x -e cat -e dog", "cat dog"),
    ("-wk C++", "C++"), ("-1 -wk C++", "C++ C++x C+"), ("-w '#tag|cat'", "cat"),
    ("-wxk -e C++ -e c.t", "c.t C++"), (r"-x -e '[\]' -e '[x]'", "\\"),
    ("-f words", "cat dog"), ("-f notepad -e cot", "cat cot dog"),
    ("-f latin --encoding=latin1", "café"), ("-1 --costs ocr.v2.json map", "rnap"),
    ("-1 -I 1 --costs ocr.v2.json cat", "cat cats"), ("-1 --costs hex.json cat", "cat cot"),
    ("--costs ocr.v2.json 'm{@ocr<=1}a{@ocr.v2<=1}p{@ocr.v2.json<=1}'", "rnap"),
    ("--table ocr=hex.json --costs ocr.v2.json '(cat){@ocr<=1}'", "cat cot"),
    ("--infix 'c.t&~(.o.)'", "cat c.t"), ("cat -T1 -Snone -Inone --max-e 1", "cat act")])
def test_every_program_makes_the_same_search(options, whole):
    options = shlex.split(options)
    assert printed("arex", "-x", *options, "text").split() == whole.split()
    count = run("arex", "-c", *options, "text").stdout.strip()
    assert f"of which {count} match" in printed("arex-conform cross", *options, "text")
    dfa = printed("arex-tool dfa", "--minimal", "--json", *options)
    assert [line for line in LINES if accepts(json.loads(dfa), line)] == whole.split()
    assert printed("arex-conform certify", "--dfa=-", *options, text=dfa).startswith("certified")
    suite = printed("arex-conform suite", "--extra-states=0", "--alphabet=actz+", *options)
    for vector in map(json.loads, suite.splitlines()):
        assert (vector["result"] is not None) == accepts(json.loads(dfa), vector["text"])


@pytest.mark.parametrize("command", SEARCHERS[1:])
def test_the_options_of_the_grep_are_ignored_or_refused(command):
    done = run(command, "-ns", "--color=always", "-A", "2", "-j2", "cat", text="cat\n")
    assert (done.returncode, done.stdout) == (0, printed(command, "cat", text="cat\n"))
    assert "-n has no effect here" in done.stderr
    for option in "-v", "-B", "-z", "--recursive":
        assert f"{option} is for arex alone" in refusal(command, option, "cat")


@pytest.mark.parametrize("command", SEARCHERS)
def test_mistakes_are_refused_by_all(command):
    for table, cause in [('{"title":"shopping"}', "not a cost table"), ("[]", "a JSON object"),
                         ("sub,1", "not valid JSON"), ('{"sub":1,"sub":2}', "duplicate")]:
        Path("table").write_text(table)
        assert cause in refusal(command, "--costs=table", "cat")
        assert cause in refusal(command, "--table=t=table", "cat")
    assert "  a)(b\n   ^\n" in refusal(command, "-x", "a)(b")
    assert "  日本)\n      ^\n" in refusal(command, "日本)")


@pytest.mark.parametrize("arguments, cause", [
    (["--in"], "--in is ambiguous"), (["-N"], "unknown option -N"), (["-i-"], "unknown option"),
    (["-é"], "unknown option -é"), (["--=x"], "ambiguous"), (["--json=x"], "takes no argument")])
def test_a_bad_option_is_named(arguments, cause):
    assert cause in refusal("arex", *arguments, "cat")


@pytest.mark.parametrize("command", SEARCHERS)
def test_an_unknown_key_is_pointed_out(command):
    Path("table").write_text('{"sub":1,"inss":1,"comment":"none"}')
    done = run(command, "--costs=table", "cat", text="cat\n")
    assert done.returncode == 0 and '"inss"' in done.stderr and "comment" not in done.stderr


EDITS = "max-errors= insert-cost= delete-cost= substitute-cost= swap-cost= costs= ignore-case " \
        "literal help "
FIRST_RELEASE = {
    "arex": EDITS + "after-context= before-context= best-match binary binary-files= byte-offset "
    "bytes context= count delimiter= delimiter-after dereference-recursive encoding= exclude= "
    "exclude-dir= file= files-with-matches files-without-match fixed-strings group-separator= "
    "include= infix invert-match json label= line-buffered line-number line-regexp max-count= "
    "memory-limit= no-filename no-group-separator no-ignore-case no-messages nothing null "
    "null-data only-matching path= policy= quiet record-number recursive regexp= show-cost "
    "show-position silent simd= table= text threads= version with-filename word-regexp color",
    "arex-tool dfa": EDITS + "alphabet= bytes count dot encoding= file= fixed-strings format= "
    "infix json memory-limit= minimal name= newline no-labels state-limit= table= version",
    "arex-conform cross": EDITS + "flag= path= simd= smallest-cache",
    "arex-conform certify": EDITS + "flag= alphabet= max-states= dfa= corpus",
    "arex-conform suite": EDITS + "flag= alphabet= max-states= extra-states= max-vectors=",
    "arex-conform run": "profile= corpus= case= only= seed= cases= shard= timeout= keep-going "
    "shrink-time= known-failures= write-known-failures= show= json= junit= help",
    "arex-serve": "path= simd= smallest-cache help version"}


@pytest.mark.parametrize("command", FIRST_RELEASE)
def test_the_first_releases_abbreviations_keep_their_meaning(command):
    """The shortest is enough, and a mistake in the value makes the program say the full name."""
    names = [option.rstrip("=") for option in FIRST_RELEASE[command].split()]
    for name, option in zip(names, FIRST_RELEASE[command].split()):
        shortest = next((name[:end] for end in range(1, len(name))
                         if sum(other.startswith(name[:end]) for other in names) == 1), name)
        message = refusal(command, f"--{shortest}" + ("" if option.endswith("=") else "=x"))
        assert re.match(rf"\S+ --{name} (requires|takes) ", message)
