"""arex-conform certify and suite."""
import copy
import itertools
import json
import re
import sys

import pytest
from dfa_port import accepts
from kit import BUILD, HERE, ROOT, SERVE, conform, execute, parse_lines, replies

OCR = ROOT / "corpus" / "tables" / "ocr.json"
LAST_SYMBOL = 1114239


def export(*arguments):
    done = execute([BUILD / "arex-tool", "dfa", "--minimal", "--format=json", *arguments])
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def automaton(*states, **fields):
    """Each state is whether it accepts, then (target, first, last) for each edge."""
    return {"format": "arex-automaton", "version": 1, "start": 0, "states": [
        {"accepting": accepting,
         "edges": [{"to": to, "ranges": [[first, last]]} for to, first, last in edges]}
        for accepting, *edges in states]} | fields


def certify_dfa(dfa, *arguments):
    return conform("certify", "--dfa", "-", *arguments, given=json.dumps(dfa).encode())


def request_of(done):
    """The request that a report of a difference ends with."""
    assert done.returncode == 1, done.stdout + done.stderr
    return json.loads(re.search(r"^  (\{.*)", done.stdout, re.MULTILINE)[1])


def suite(*arguments):
    done = conform("suite", *arguments)
    assert done.returncode == 0, done.stderr
    return parse_lines(done.stdout)


def table_of(dfa, alphabet):
    """Rows of targets and the list of accepting states, with the dead state last."""
    dead = len(dfa["states"])
    rows = [[next((edge["to"] for edge in state["edges"] for first, last in edge["ranges"]
                   if first <= ord(symbol) <= last), dead) for symbol in alphabet]
            for state in dfa["states"]]
    return (rows + [[dead] * len(alphabet)],
            [state["accepting"] for state in dfa["states"]] + [False])


def dfa_of(rows, accepting, alphabet):
    return automaton(*[(accepts_here, *[(to, ord(symbol), ord(symbol))
                                        for to, symbol in zip(row, alphabet)])
                       for row, accepts_here in zip(rows, accepting)])


def with_one_wrong_edge(rows):
    for state, letter, target in itertools.product(range(len(rows)), range(len(rows[0])),
                                                   range(len(rows))):
        if rows[state][letter] != target:
            wrong = copy.deepcopy(rows)
            wrong[state][letter] = target
            yield wrong


def shortest_difference(one, other):
    """Its length, or None, for two tables."""
    seen, layer = set(), {(0, 0)}
    for length in itertools.count():
        if not layer:
            return None
        if any(one[1][p] != other[1][q] for p, q in layer):
            return length
        seen |= layer
        layer = {pair for p, q in layer for pair in zip(one[0][p], other[0][q])} - seen


# ---- certify ----

@pytest.mark.parametrize("arguments", [
    ["-E", 2, "colou?r"], ["-1", "-T", 1, "-i", "straße"], ["-1", r"\bcat\b|^dog$"],
    ["--flag", "newline", r"(^a*$\n?)+"], ["--flag", "bytes", "-1", r"\xff\w"],
    ["--costs", OCR, "-E", 2, "modern"], ["-E", "none", "-S", "none", "-D", "none", "abc"],
    ["(*minus:(cat){e<=1},.*t)"], ["(*and:a,b)"], [""], ["--alphabet", "", "a*"],
    ["--alphabet", "ab", "(a|b)*a(a|b){11}"]])
def test_production_is_certified(arguments):
    done = conform("certify", *arguments)
    assert done.returncode == 0, done.stdout + done.stderr
    assert done.stdout.startswith("certified")
    assert re.search("not covered.*costs.*SIMD", done.stdout)


def test_a_certificate_says_what_it_is_for():
    done = conform("certify", "-10", "-i", "-T", 2, "--alphabet=ab", "-x", "a\nb")
    assert ("  pattern      ^(?:a\\x0ab)$\n  k            10\n"
            '  options      {"flags":["icase"],"costs":{"swap":2}}\n'
            "  alphabet     only the symbols of --alphabet=ab;") in done.stdout


def test_a_wrong_derivative_rule_is_caught():
    wrong = BUILD / "arex-conform-wrong-rule"
    request = request_of(execute([wrong, "certify", "-E", 1, "cat"]))
    assert len(request["text"]) == 2
    assert replies([SERVE, "reference"], [request]) == [{"result": None}]
    assert execute([wrong, "certify", "cat"]).returncode == 0
    assert execute([wrong, "suite", "-E", 1, "cat"]).returncode == 1


def test_the_corpus_check_counts_every_outcome(tmp_path):
    path = tmp_path / "some.jsonl"
    path.write_text("".join(json.dumps({"op": "match", "text": text, "pattern": pattern}) + "\n"
                            for text in "ab" for pattern in
                            ["a+", "(cat){e<=1}", "[ab]*a[ab]{9}", "(*shufflestar:ab)", "("]))
    arguments = ["certify", "--corpus", "--max-states", 100, path]
    done = conform(*arguments)
    assert done.returncode == 0 and done.stdout.endswith("2 passed, 0 failed, 2 skipped\n")
    assert "1 did not fit the budget of 100 states, and 1 have no finite" in done.stdout
    assert conform(*arguments, "--min-certified", 2).returncode == 0
    done = conform(*arguments, "--min-certified", 3)
    assert done.returncode == 1 and "only 2 patterns are certified" in done.stderr
    done = execute([BUILD / "arex-conform-wrong-rule", *arguments])
    assert done.returncode == 1 and done.stdout.endswith("1 passed, 1 failed, 2 skipped\n")


@pytest.mark.parametrize("arguments", [
    ["-E", 1, "colou?r"], ["-i", r"\p{Greek}+\b.?"], ["--alphabet=ab", "-E", 1, "a.b"],
    ["(*and:a,b)"]])
def test_an_exported_automaton_is_certified(arguments):
    done = certify_dfa(export(*arguments), *arguments)
    assert done.returncode == 0, done.stdout + done.stderr


def test_every_wrong_edge_gives_a_shortest_difference():
    arguments = ["--alphabet=abc", "(b*(a|b)c*){s<=1}"]
    right = rows, accepting = table_of(export(*arguments), "abc")
    for wrong in with_one_wrong_edge(rows):
        dfa = dfa_of(wrong, accepting, "abc")
        text = request_of(certify_dfa(dfa, *arguments))["text"]
        assert len(text) == shortest_difference(right, (wrong, accepting))
        assert accepts(dfa, text) != accepts(dfa_of(rows, accepting, "abc"), text)


@pytest.mark.parametrize("dfa, arguments, field, text", [
    (automaton((True, (0, 0, LAST_SYMBOL - 1))), [".*"], "text_hex", "ff"),
    (automaton((True, (0, 0, 0x4DFF), (0, 0x4E01, LAST_SYMBOL))), [".*"], "text", "\u4e00"),
    (automaton((True, (0, 0, LAST_SYMBOL))), ["--flag", "newline", ".*"], "text", "\n"),
    (automaton((False, (1, 75, 75), (1, 107, 107)), (True,)), ["-i", "k"], "text", "\u212a"),
    (automaton((False, (1, 48, 57), (1, 65, 90), (1, 95, 95), (1, 97, 122)), (True,)),
     [r"\<."], "text", "ª"),
    (automaton((False, (0, 97, 97))), ["a{500}"], "text", "a" * 500),
    (automaton(start=None), ["a*"], "text", "")])
def test_one_symbol_or_a_long_text_is_enough(dfa, arguments, field, text):
    assert request_of(certify_dfa(dfa, *arguments))[field] == text


def test_the_alphabet_narrows_the_claim_and_is_reported():
    only_ab = automaton((True, (0, 97, 98)))
    assert certify_dfa(only_ab, ".*").returncode == 1
    assert "only the symbols of --alphabet" in certify_dfa(only_ab, "--alphabet=ba", ".*").stdout
    assert request_of(certify_dfa(only_ab, "--alphabet=ab", "-i", ".*"))["text"] == "A"
    only_ab["alphabet"] = [[97, 98]]
    assert "that the file lists" in certify_dfa(only_ab, ".*").stdout
    assert request_of(certify_dfa(only_ab, "--alphabet=abz", ".*"))["text"] == "z"


def test_a_difference_that_no_text_spells_says_so():
    c3, a9 = (1114112 + byte - 128 for byte in (0xC3, 0xA9))
    done = certify_dfa(automaton((False, (1, c3, c3)), (False, (2, a9, a9)), (True,)), "(*and:a,b)")
    assert done.returncode == 1 and "separate symbols" in done.stdout


@pytest.mark.parametrize("dfa, cause", [
    ([], '"format"'), ({}, '"format"'), (automaton((True,), version=2), '"version"'),
    (automaton((True,), states=None), '"states"'), (automaton((True,), start=1), '"start"'),
    (automaton((1,)), '"accepting"'), (automaton((True, (1, 97, 97))), '"to"'),
    (automaton((True, (0, 98, 97))), "range"), (automaton((True, (0, -1, 97))), "range"),
    (automaton((True, (0, 0, LAST_SYMBOL + 1))), "range"),
    (automaton((True,), alphabet="ab"), '"alphabet"'), (automaton((True,), bytes=True), "--bytes"),
    (automaton((True, (0, 97, 99), (1, 99, 100)), (True,)), "not deterministic")])
def test_a_bad_file_is_refused_by_its_cause(dfa, cause):
    done = certify_dfa(dfa, "a")
    assert (done.returncode, done.stdout) == (2, "") and cause in done.stderr


@pytest.mark.parametrize("arguments, cause", [
    (["certify", "(*shufflestar:ab)"], "shufflestar"),
    (["suite", "(*shufflestar:a)"], "shufflestar"),
    (["certify", "--max-states", 100, "[ab]*a[ab]{9}"], "--max-states"),
    (["certify", "(a"], "syntax error"), (["certify"], "one pattern"), (["suite"], "one pattern"),
    (["certify", "--corpus", "-E", 1], "--corpus"), (["certify", "--dfa", "absent", "a"], "absent"),
    (["suite", "--max-vectors", 100, "-E", 1, "cat"], "--max-vectors"),
    (["suite", "--extra-states", 1000, "--max-vectors", 1000, "cat"], "--max-vectors"),
    (["certify", "--search", "(*shufflestar:ab)"], "shufflestar"),
    (["certify", "--search", "--max-states", 100, "a[ab]{9}"], "--max-states"),
    (["certify", "--search", "--dfa", "-", "a"], "--dfa"),
    (["certify", "--search", "(a"], "syntax"),
    (["certify", "--sample", "-", "a"], "--search"),
    (["certify", "--min-share", 1, "a"], "--corpus"),
    (["certify", "--search", "--sample", "absent", "a"], "absent"),
    (["suite", "[ab]*a[ab]{12}"], "state budget")])
def test_refusals_name_their_cause(arguments, cause):
    done = conform(*arguments)
    assert (done.returncode, done.stdout) == (2, "") and cause in done.stderr


def test_the_budget_also_bounds_the_pairs():
    done = certify_dfa(automaton((False, (0, 97, 98))), "--max-states", 100, "[ab]*a[ab]{20}c")
    assert done.returncode == 2 and "100 pairs" in done.stderr


# ---- certify --search ----

def search_with(fault, *arguments):
    return execute([BUILD / f"arex-conform-wrong-{fault}", "certify", "--search", *arguments])


def pieces_of(done):
    assert done.returncode == 0, done.stdout + done.stderr
    return re.search("every match holds one of:(.*)", done.stdout)[1].split()


@pytest.mark.parametrize("arguments", [
    ["-E", 2, "colou?r"], ["-1", "-T", 1, "-i", "straße"], ["-1", r"\bcat\b|^dog$"],
    ["--flag", "newline", r"(^a*$\n?)+"], ["--flag", "bytes", "-1", r"\xff\wab\x80."],
    ["--costs", OCR, "-E", 2, "modern"], ["-E", "none", "-I", 2, "-D", 3, "abc"],
    ["-E", 2, "[A-Z]{2,3}-[0-9]{4}"], ["-1", "((ab){e<=1}c){s<=1}d"], ["-1", "-w", r"C\+\+"],
    ["-1", r"[α-ω]ab\p{Han}cd"], ["-1", "-i", "kelvin"], ["-1", "ab.*cd"],
    ["(*minus:(cat){e<=1},.*t)"], ["(*and:a,b)"], [""], ["--alphabet", "", "a*"]])
def test_a_search_is_certified(arguments):
    done = conform("certify", "--search", *arguments)
    assert done.returncode == 0, done.stdout + done.stderr
    assert done.stdout.startswith("certified") and "ends and costs" in done.stdout
    assert re.search("not covered.*where matches start", done.stdout)


def test_a_search_certificate_says_what_it_is_for():
    done = conform("certify", "--search", "-1", "-T", 2, "ab[c-e]f")
    assert ("  pattern      ab[c-e]f\n  k            1\n"
            '  options      {"costs":{"swap":2}}') in done.stdout
    assert sorted(pieces_of(done)) == ["[c-e]f", "ab"]
    assert "no match has more than 5 symbols" in done.stdout
    assert "no match has more" not in conform("certify", "--search", "ab+").stdout
    done = conform("certify", "--search", "-2", "ab")
    assert "no filter by pieces" in done.stdout and "loses no match" not in done.stdout


def test_the_pieces_are_those_for_the_sample(tmp_path):
    sample = tmp_path / "sample"
    for common, rare in ("a", "b"), ("b", "a"):
        sample.write_text(common * 5000)
        done = conform("certify", "--search", "--sample", sample, "a" * 8 + "b" * 8)
        assert set(*pieces_of(done)) == {rare}


def test_a_wrong_cost_is_refused_though_the_same_texts_match():
    arguments = ["-E", "none", "cat"]
    assert execute([BUILD / "arex-conform-wrong-rule", "certify", *arguments]).returncode == 0
    done = search_with("rule", *arguments)
    request = request_of(done)
    assert ('offset 1 of "b", production\'s DFA finds a match of cost 2, and the reference finds '
            "a match of cost 3") in done.stdout
    assert replies([SERVE, "reference"], [request]) == [{"result": [[0, 3], [1, 3]]}]


@pytest.mark.parametrize("pattern, length", [("necessary", 8), ("é[ab]cdef", 5)])
def test_too_few_pieces_are_refused(pattern, length):
    done = search_with("pieces", "-1", pattern)
    request = request_of(done)
    assert "the filter could lose the match" in done.stdout and len(request["text"]) == length
    assert replies([SERVE, "reference"], [request])[0]["result"]
    assert search_with("pieces", pattern).returncode == 0


@pytest.mark.parametrize("pattern, text, finding", [
    ("^a", "ba", 'offset 2 of "ba", in a search from offset 1, production\'s DFA finds a match'),
    ("a$", "aa", 'offset 1 of "aa", production\'s DFA finds a match of cost 0, and the '
                 'reference finds no'),
    ("ab?", "ab", "from offset 0 to 2 of \"ab\", which has more than 1 symbols")])
def test_a_wrong_start_or_lookahead_or_length_is_refused(pattern, text, finding):
    done = search_with("inspection", "--alphabet=ab", pattern)
    assert len(request_of(done)["text"]) == len(text)
    assert re.sub('"[ab]*"', "", finding) in re.sub('"[ab]*"', "", done.stdout)


def test_the_share_of_a_corpus_counts_base_syntax_with_a_small_k(tmp_path):
    path = tmp_path / "some.jsonl"
    path.write_text("".join(
        json.dumps({"op": "match", "text": "", "pattern": pattern, "k": k}) + "\n" for pattern, k in
        [("a+", 0), ("ab", 3), ("abcd", 1), ("a[ab]{9}", 0), ("a", 4), ("a{e<=1}", 0),
         ("(*shufflestar:ab)", 0)]))
    arguments = ["--corpus", "--max-states", 100, path]
    done = conform("certify", "--search", "--min-share", 75, *arguments)
    assert done.returncode == 0 and done.stdout.endswith("5 passed, 0 failed, 2 skipped\n")
    assert "of the 4 of base syntax with k up to 3, 3 are certified: 75%" in done.stdout
    done = conform("certify", "--search", "--min-share", 76, *arguments)
    assert done.returncode == 1 and "--min-share asks for 76%" in done.stderr
    assert search_with("pieces", *arguments).stdout.endswith("4 passed, 1 failed, 2 skipped\n")


# ---- suite ----

def exposes(vectors, dfa):
    return any(accepts(dfa, vector["text"]) != (vector["result"] is not None) for vector in vectors)


@pytest.mark.parametrize("alphabet, arguments", [
    ("abc", ["(b*(a|b)c*){s<=1}"]), ("ab", ["a*(aab|bb*a|bb)*"]), ("a ", ["-E", 1, r"\ba\b"])])
def test_the_suite_exposes_every_wrong_edge(alphabet, arguments):
    arguments = [f"--alphabet={alphabet}", *arguments]
    vectors = suite("--extra-states", 0, *arguments)
    right = rows, accepting = table_of(export(*arguments), alphabet)
    assert not exposes(vectors, dfa_of(rows, accepting, alphabet))
    for wrong in with_one_wrong_edge(rows):
        differs = shortest_difference(right, (wrong, accepting)) is not None
        assert exposes(vectors, dfa_of(wrong, accepting, alphabet)) == differs


def test_the_suite_exposes_every_small_automaton():
    """The minimal DFA has two states, and these are all the automata with three."""
    right = [[1, 0], [1, 0]], [False, True]
    enough, too_few = (suite("--alphabet=ab", "--extra-states", extra, ".*a") for extra in (1, 0))
    escaped = 0
    for targets in itertools.product(range(3), repeat=6):
        for accepting in itertools.product((False, True), repeat=3):
            rows = [targets[0:2], targets[2:4], targets[4:6]]
            dfa = dfa_of(rows, accepting, "ab")
            differs = shortest_difference(right, (rows, accepting)) is not None
            assert exposes(enough, dfa) == differs
            escaped += differs and not exposes(too_few, dfa)
    assert escaped


def test_run_takes_a_suite_and_fails_a_wrong_port(tmp_path):
    vectors, port = tmp_path / "suite.jsonl", tmp_path / "dfa.json"
    vectors.write_text(conform("suite", "colou?r").stdout)
    dfa = export("colou?r")
    for status in (0, 1):
        port.write_text(json.dumps(dfa))
        done = conform("run", "--corpus", vectors, "--shrink-time", 0, "--",
                       sys.executable, "-S", HERE / "dfa_port.py", port)
        assert done.returncode == status, done.stdout + done.stderr
        dfa["states"][2]["edges"][0]["to"] = 1


def test_production_passes_a_suite_with_costs_and_invalid_bytes(tmp_path):
    path = tmp_path / "suite.jsonl"
    path.write_text(conform("suite", "-i", "-E", 1, "--extra-states", 0, r"\bé\p{Any}$").stdout)
    vectors = parse_lines(path.read_text())
    assert {vector["result"] for vector in vectors} == {None, 0, 1}
    assert any("text_hex" in vector for vector in vectors)
    done = conform("run", "--corpus", path, "--", SERVE, "production")
    assert done.returncode == 0 and f"{len(vectors)} passed, 0 failed" in done.stdout
