"""arex-serve grep: any command that works like grep, as a port."""
import json
import sys

import pytest
from kit import BUILD, SERVE, execute, replies, report_of

AREX = BUILD / "arex"
CONTAINS = {"op": "contains", "pattern": "cat", "text": "a cot", "k": 1}
# It declines everything, with its arguments and its input as the reason.
TELLER = [sys.executable, "-S", "-c", "import json, sys;"
          "print(json.dumps([*sys.argv[1:], sys.stdin.buffer.read().decode()]), file=sys.stderr);"
          "sys.exit(2)"]


def ask(arguments, *changes):
    return replies([SERVE, "grep", *arguments], [CONTAINS | change for change in changes])


def given(options, words, change):
    reply, = ask([*options, "--", *TELLER, *words], change)
    return json.loads(reply["message"].removeprefix("status 2: "))


@pytest.fixture(scope="module")
def vectors(tmp_path_factory):
    texts = ["", "a cot", "ca\nt", "c\0t", "ca\r", "dog\ncat\n", "xyz", "c a t", "ct", "caat"]
    requests = [{"op": op, "pattern": "cat", "text": text, "k": k}
                for text in texts for k in (0, 1) for op in ("contains", "cost")]
    path = tmp_path_factory.mktemp("grep") / "vectors.jsonl"
    path.write_text("".join(json.dumps(request) + "\n" for request in requests))
    return path


@pytest.mark.parametrize("answer, option, count", [
    ("status", "-q", 20), ("output", "-n", 20), ("cost", "-s", 40)])
def test_a_right_grep_passes(vectors, answer, option, count):
    report = report_of("--corpus", vectors, "--", SERVE, "grep", "--answer", answer, "--",
                       AREX, "-a", option, "-{k}", "-e", "{pattern}", "{file}")
    assert (report["status"], report["total"]["passed"]) == (0, count), report["text"]


def test_a_wrong_grep_fails(vectors):
    report = report_of("--corpus", vectors, "--shrink-time", 0, "--", SERVE, "grep", "--",
                       AREX, "-q", "-{k}", "-D2", "-e", "{pattern}")
    assert {failure["symptom"] for failure in report["failures"]} == {"misses a match"}


def test_hello():
    hello, = ask(["--name", "my grep 1.2", "--profile", "core", "--", "true", "{pattern}"],
                 {"op": "hello"})
    assert hello["result"] == {"name": "my grep", "version": "1.2", "protocol": 1,
                               "profiles": ["core"], "ops": ["contains"]}


@pytest.mark.parametrize("pattern", ["$(echo x); `y` 'a' \"b\" *", "{k}{pattern}{flags}", "-v", ""])
def test_a_pattern_stays_one_argument(pattern):
    assert given([], ["-e", "{pattern}", "--p={pattern}", "-{k}"], {"pattern": pattern}) == [
        "-e", pattern, f"--p={pattern}", "-1", "a cot\n"]


def test_flags_prices_and_a_k_of_zero():
    options = ["--flag", "icase=-i", "--flag", "literal=-F", "--omit-zero"]
    words = ["{flags}", "-Z{k}", "{ins},{del},{sub}", "{pattern}"]
    change = {"k": 0, "flags": ["literal", "newline"], "costs": {"ins": 2, "sub": 3}}
    assert given(options, words, change) == ["-F", "2,1,3", "cat", "a cot\n"]


def test_a_literal_pattern_gets_a_stand_in_for_line_breaks():
    assert given([], ["-{k}", "{pattern}"], {"text": "a\nb\0c\rd\r"})[-1] == "a~b~c\rd~\n"


@pytest.mark.parametrize("change, cause", [
    ({"pattern": "a.", "text": "a\n"}, "a text with"), ({"pattern": "a.", "text": "\0"}, "a text"),
    ({"pattern": "a\nb"}, "a pattern with"), ({"pattern": "a\0"}, "a pattern with"),
    ({"pattern": "--help"}, "like an option"), ({"flags": ["icase"]}, "flags"),
    ({"k": None}, "this k"), ({"costs": {"ins": 2}}, "prices"), ({"costs": {"swap": 1}}, "prices"),
    ({"costs": {"rules": [["a", "b", 1]]}}, "tables"), ({"op": "best"}, "lacks the op")])
def test_what_cannot_be_asked_is_declined(change, cause):
    reply, = ask(["--", "true", "-{k}", "{pattern}"], change)
    assert reply["error"] == "unsupported" and cause in reply["message"]


@pytest.mark.parametrize("script, answer, outcome", [
    ("exit 0", "status", True), ("exit 1", "status", False), ("exit 0", "output", False),
    ("yes | head -c 300000; yes | head -c 300000 >&2", "output", True),
    ("exit 2", "output", "unsupported"), ("kill -9 $$", "status", "internal")])
def test_how_the_command_ends(script, answer, outcome):
    reply, = ask(["--answer", answer, "--", "sh", "-c", script, "{k}", "{pattern}"], {})
    assert reply.get("result", reply.get("error")) == outcome


def test_output_that_is_no_cost_and_a_pattern_that_is_too_long():
    no_cost, too_long = ask(["--answer", "cost", "--", "echo", "{pattern}", "{k}"], {"op": "cost"},
                            {"pattern": "a" * 3000000})
    assert (no_cost["error"], too_long["error"]) == ("internal", "limit")


@pytest.mark.parametrize("arguments, cause", [
    (["grep"], "{pattern}"), (["grep", "--", "true"], "{pattern}"),
    (["grep", "--", "sh", "-c", "grep '{pattern}'"], "by itself"),
    (["grep", "--", "/no/grep", "{pattern}"], "No such file"),
    (["grep", "--flag", "icase=-i", "--", "true", "{pattern}"], "{flags}"),
    (["grep", "--flag", "-i", "--", "true", "{pattern}"], "icase=-i"),
    (["grep", "--path", "dfa", "--", "true", "{pattern}"], "no options of production"),
    (["production", "--omit-zero"], "no options of grep")])
def test_bad_usage(arguments, cause):
    done = execute([SERVE, *arguments])
    assert (done.returncode, done.stdout) == (2, "") and cause in done.stderr
