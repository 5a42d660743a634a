"""Each command, its options, and what it refuses."""

import json
import re

import pytest

from running import TOOL, distance, printed, refusal, run, words

HAMMING = "(b*(a|b)c*){s<=1}"


@pytest.mark.parametrize("arguments, count", [
    (["nfa", "--alphabet=abc", HAMMING], 4),
    (["dfa", "--minimal", "--alphabet=abc", HAMMING], 6),
    (["dfa", "--minimal", "--alphabet=ab", "a*(aab|bb*a|bb)*"], 11),
    (["dfa", "--minimal", "--alphabet=ab", "(ab*a|ba*b)*(|ab*|ba*)"], 1),
    (["dfa", "--minimal", "--alphabet=ab", "(a|b)*a(a|b){11}"], 4096),
    (["dfa", "(*and:a,b)"], 0),
    (["dfa", "--minimal", ".*a.{0,30}"], 32),
])
def test_counts(arguments, count):
    assert printed(*arguments, "--count") == f"{count}\n"


def test_derive_prints_the_derivative_and_then_its_parts():
    assert printed("derive", "ab*|ac|d", "a") == "b*|c\nb*\nc\n"
    assert printed("derive", "ab", "b") == "[^\\s\\S]\n"
    assert json.loads(printed("derive", "--json", "-E1", "ab", "x")) == {
        "derivative": "b|ab", "partial_derivatives": ["b", "ab"]}


def test_a_derivative_remembers_what_its_assertions_saw():
    assert printed("derive", r"a\b.", "a").splitlines()[0] == r"\W"
    assert printed("derive", "a^b|ac", "a") == "c\nc\n"


@pytest.mark.parametrize("arguments", [
    ["equiv", "(a|b)*", "(a*b*)*"],
    ["equiv", "--alphabet=ab", ".*", "[ab]*"],
    ["equiv", "-i", "A", "a"],
    ["equiv", "^a$", "a"],
    ["equiv", "--infix", "~(~a|~b)", "a&b"],
    ["equiv", "-E1", "-Inone", "-Dnone", "a", "b"],
    ["subset", "(cat){s<=1}", "(cat){e<=1}"],
    ["subset", "-k", "--", "-.", "-."],
    ["empty", r"a\bb"],
    ["empty", "--alphabet=ab", "c"],
])
def test_yes_is_silent(arguments):
    assert printed(*arguments) == ""


@pytest.mark.parametrize("arguments, text, told", [
    (["equiv", "a*", "a+"], "", 'only the first pattern matches ""'),
    (["equiv", "a{3,}", "a{3,}|b{2}"], "bb", 'only the second pattern matches "bb"'),
    (["equiv", ".", r"[^\n]"], "\n", r'"\n"'),
    (["subset", "-E1", "--alphabet=ab", "aa", "aaa"], "a", '"a"'),
    (["subset", ".", r"\p{Any}"], "\udcff", r'"\377"'),
    (["empty", "(*and:.*é.*,..x)"], "aéx", "the pattern matches"),
])
def test_no_comes_with_a_shortest_text(arguments, text, told):
    result = run(TOOL, *arguments)
    assert (result.returncode, result.stdout) == (1, text + "\n")
    assert told in result.stderr


def test_answers_as_json():
    assert json.loads(printed("empty", "--json", "a^")) == {"holds": True}
    assert json.loads(printed("equiv", "--json", r"\p{Any}", ".", status=1)) == {
        "holds": False, "text": "\ufffd", "text_hex": "ff", "in": "second"}
    assert json.loads(printed("simplify", "--json", '""*')) == {"pattern": '"+'}


@pytest.mark.parametrize("pattern, simple", [
    ("(a*b*)*", "[ab]*"),
    ("aa*|a|abc|abd", "a+|ab[cd]"),
    ("(*and:a*,(aa)*)", "(aa)*"),
    ("[0-9][0-9]*(\\.[0-9][0-9]*|)", "\\d+(\\.\\d+)?"),
    ("^(a|a)*$", "^a*$"),
    ("(cat|cat){e<=1}", "(cat){e<=1}"),
    ("a|b", "a|b"),
    ("", ""),
])
def test_simplify(pattern, simple):
    assert printed("simplify", pattern) == simple + "\n"


@pytest.mark.parametrize("options", [[], ["--newline"]])
@pytest.mark.parametrize("pattern", [
    "(?i)x(ab|ab|ac)", "x(?i:ab|ab)c", r"(?m)x[^a]*$\n^b|x\Z", r"x(?s:.)(?-s:.)(?-m:$)\n?"])
def test_printed_patterns_keep_inline_flags(pattern, options):
    assert printed("equiv", *options, pattern, printed("simplify", *options, pattern)[:-1]) == ""
    derivative = printed("derive", *options, pattern, "").splitlines()[0]
    assert printed("equiv", *options, pattern, derivative) == ""


def test_simplify_leaves_k_outside():
    assert printed("simplify", "-E1", "--alphabet=a", "(xx*)+") == "x+\n"


@pytest.mark.parametrize("k", [1, 2])
def test_other_engines_read_an_expansion(k):
    pattern = printed("expand", "-kE", str(k), "a]-^").rstrip("\n")
    texts = words("a]-^x", 6)
    expected = [text for text in texts if distance("a]-^", text) <= k]
    assert [text for text in texts if re.fullmatch(pattern, text)] == expected
    assert run("grep", "-Exe", pattern, text="\n".join(texts)).stdout.splitlines() == expected


def test_expand_keeps_what_is_plain_already():
    assert printed("expand", "x{500}(*reverse:ab+)") == "x{500}b+a\n"
    assert printed("expand", "--alphabet=abc", "[^a]+(*not:.*b.*)") == "[bc]+[ac]*\n"


def test_expand_reads_backwards_where_that_is_shorter():
    pattern = printed("expand", "(*not:.*a.{10})").rstrip("\n")
    assert len(pattern) < 100 and printed("equiv", pattern, ".{0,10}|.*[^a].{10}") == ""


def test_tables_and_files(tmp_path):
    table, pattern = tmp_path / "ocr.json", tmp_path / "pattern"
    table.write_text('{"rules":[["m","rn",1]]}')
    pattern.write_bytes("(mm){@ocr<=1}\r\n\r\n".encode("utf-16"))
    assert printed("equiv", f"--table=ocr={table}", "-f", pattern, "mm|rnm|mrn") == ""
    assert printed("derive", f"--costs={table}", "-E2", "mmm", "rn").splitlines()[0] == \
        "(mm){@k<=1}"
    assert printed("equiv", f"--costs={table}", "m{@k<=1}", "-f", "-", text="m|rn\n") == ""


@pytest.mark.parametrize("arguments, told", [
    ([], "Usage"),
    (["minimise", "a"], "unknown command 'minimise'"),
    (["dfa", "--frobnicate", "a"], "--frobnicate"),
    (["equiv", "a"], "equiv takes two patterns"),
    (["dfa", "a", "b"], "dfa takes one pattern"),
    (["nfa", "--minimal", "a"], "--minimal is for dfa"),
    (["empty", "--count", "a"], "--count is for nfa and dfa"),
    (["expand", "--dot", "a"], "--format=dot is for nfa and dfa"),
    (["dfa", "--format=svg", "a"], "equations, json, dot or c"),
    (["dfa", "--name=a;b", "a"], "C identifier"),
    (["dfa", "-E", "x", "a"], "-E takes a whole number"),
    (["dfa", "--table=ocr", "a"], "NAME=FILE"),
    (["dfa", "-f", "/nonexistent"], "/nonexistent"),
    (["equiv", "a", "b("], "missing )"),
    (["derive", "--alphabet=ab", "a*", "ac"], "not in the alphabet"),
    (["dfa", "(*shufflestar:ab)"], "shufflestar"),
    (["dfa", "--state-limit=1000", ".*a.{11}"], "state limit of 1000 states; --state-limit"),
    (["dfa", "--memory-limit=1M", ".*a.{20}"], "--memory-limit"),
])
def test_refusals(arguments, told):
    assert told in refusal(*arguments)


def test_options_stand_in_the_place_of_operands(tmp_path):
    (tmp_path / "two").write_text("ab\nc\n\n")
    assert printed("equiv", "-f", tmp_path / "two", "ab|c") == ""
    assert printed("subset", "c", "-f", tmp_path / "two") == ""
    assert printed("subset", "-f", tmp_path / "two", "c", status=1) == "ab\n"
    assert printed("derive", "-e", "ab", "-e", "c", "a").splitlines()[0] == "b"
    assert printed("simplify", "-k", "-e", "a.") == "a.\n"
    assert "more than one line" in refusal("derive", "a", "-f", tmp_path / "two")
    assert "two patterns" in refusal("equiv", "-e", "a", "-e", "b", "-e", "c")
    assert "one pattern" in refusal("dfa", "-e", "a", "b")
    assert "under -k" in refusal("simplify", "-k", "-e", "a", "-e", "b")
    (tmp_path / "none").write_text("\n")
    assert "is empty" in refusal("dfa", "-f", tmp_path / "none")


def test_a_full_disk_is_an_error():
    with open("/dev/full", "w", encoding="utf-8") as full:
        result = run(TOOL, "dfa", "a", stdout=full)
    assert result.returncode == 2 and "write error" in result.stderr
