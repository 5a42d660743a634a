"""Each format is read by its own kind of reader, and must give the language and the labels back."""

import json
import re
import xml.etree.ElementTree as xml

import pytest

from running import TOOL, distance, printed, run, words

KINDS = [["nfa"], ["dfa"], ["dfa", "--minimal"]]
HOSTILE = r'"\\N&amp;<b>\*/\?\?/%s@\n'
STRICT_C = ["cc", "-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror", "-trigraphs", "-xc"]


def accepts(automaton, text):
    states = {automaton["start"]} - {None}
    for symbol in map(ord, text):
        states = {edge["to"] for state in states for edge in automaton["states"][state]["edges"]
                  if any(first <= symbol <= last for first, last in edge["ranges"])}
        assert len(states) <= 1 or not automaton["deterministic"]
    return any(automaton["states"][state]["accepting"] for state in states)


@pytest.mark.parametrize("kind", KINDS)
def test_json_has_the_language(kind):
    automaton = json.loads(printed(*kind, "--json", "-E1", "aéb"))
    assert (automaton["format"], automaton["version"]) == ("arex-automaton", 1)
    assert automaton["alphabet"] == [[0, 0xD7FF], [0xE000, 0x11007F]]
    for text in words("aéb\n", 5):
        assert accepts(automaton, text) == (distance("aéb", text) <= 1)


def test_json_of_the_empty_language_and_of_bytes():
    empty = json.loads(printed("dfa", "--json", "--alphabet=ba", "c"))
    assert (empty["start"], empty["states"], empty["alphabet"]) == (None, [], [[97, 98]])
    of_bytes = json.loads(printed("dfa", "--json", "--bytes", "--no-labels", "é"))
    assert of_bytes["bytes"] and "label" not in of_bytes["states"][0]
    assert of_bytes["states"][0]["edges"] == [{"to": 1, "ranges": [[195, 195]], "label": r"\xC3"}]


def test_an_invalid_byte_keeps_json_valid():
    output = printed("dfa", "--json", "\udcff").encode()
    assert json.loads(output)["states"][0]["edges"][0]["ranges"] == [[0x11007F, 0x11007F]]


def test_equations_hold():
    lines = printed("dfa", "--alphabet=ab", "a*(aab|bb*a|bb)*").splitlines()
    equations = [re.fullmatch(r"E\d+ = (.*)  # (.*)", line).groups() for line in lines]
    assert len(equations) == 11
    for right, label in equations:
        solved = re.sub(r" E(\d+)", lambda name: f"({equations[int(name[1])][1]})", right)
        assert printed("equiv", solved.replace(" | ", "|"), label) == ""


def drawn_texts(*arguments):
    drawing = run("dot", "-Tsvg", text=printed(*arguments, "--dot"))
    assert (drawing.returncode, drawing.stderr) == (0, "")
    return {text.text for text in xml.fromstring(drawing.stdout).findall(".//{*}text")}


def test_labels_stay_text_in_dot():
    automaton = json.loads(printed("dfa", "--json", HOSTILE))
    labels = {item["label"] for state in automaton["states"] for item in [state, *state["edges"]]}
    assert HOSTILE in labels
    assert drawn_texts("dfa", HOSTILE) == labels


def test_graphviz_reads_a_long_label():
    wide = "[" + "".join(chr(0x4E00 + 2 * i) for i in range(7000)) + "]"
    assert run("nop", text=printed("dfa", "--dot", wide)).returncode == 0


def compiled(folder, *arguments):
    program = folder / "matcher"
    result = run(*STRICT_C, "-", "-o", program, text=printed(*arguments, "--format=c"))
    assert result.returncode == 0, result.stderr
    return program


@pytest.mark.parametrize("kind", KINDS)
def test_the_c_matcher_has_the_language(kind, tmp_path):
    texts = words("aé😀\udcff", 5)
    matcher = compiled(tmp_path, *kind, "-E1", "aé😀")
    assert run(matcher, text="\n".join(texts)).stdout.splitlines() == \
        [text for text in texts if distance("aé😀", text) <= 1]
    assert (run(matcher, "aé").returncode, run(matcher, "a").returncode) == (0, 1)


@pytest.mark.parametrize("flags", [[], ["--bytes"]])
def test_the_c_matcher_splits_symbols_as_the_library_does(flags, tmp_path):
    raw = [word.encode("latin-1") for word in words("A\x80\x9f\xbf\xc1\xc2\xe0\xed\xf0\xf4", 4)]
    texts = [word.decode(errors="surrogateescape") for word in raw]
    matcher = compiled(tmp_path, "dfa", *flags, "..?")
    assert run(matcher, text="\n".join(texts)).stdout.split("\n")[:-1] == \
        [text for word, text in zip(raw, texts) if 0 < len(word if flags else text) <= 2]


def test_c_matchers_of_odd_patterns_compile_together(tmp_path):
    source = "".join(printed(kind, "--format=c", f"--name={name}", *arguments)
                     for name, kind, *arguments in [("hostile", "dfa", HOSTILE),
                                                    ("none", "nfa", "a^"),
                                                    ("only_a", "dfa", "--alphabet=a", ".*")])
    source += r'''int main(void) {
        return !hostile("\"\\N&amp;<b>*/?\?/%s@\n", 20) || none("a", 1) || none("", 0) ||
               !only_a("aa", 2) || only_a("ab", 2);
    }
    '''
    result = run(*STRICT_C, "-DNO_MAIN", "-", "-o", tmp_path / "all", text=source)
    assert result.returncode == 0, result.stderr
    assert run(tmp_path / "all").returncode == 0


def test_a_name_is_refused_or_compiles(tmp_path):
    """It tries every word of the matcher and of its headers, macros included."""
    source = printed("nfa", "--format=c", "--name=f", "a")
    expanded = run("cc", "-x", "c", "-E", "-P", "-dD", "-", text=source).stdout
    names = set(re.findall(r"\b[A-Za-z]\w*", re.sub(r"/\*.*?\*/", "", source, flags=re.S) +
                           expanded)) | {"index", "getline", "_"}
    results = {name: run(TOOL, "nfa", "--format=c", f"--name={name}", "a") for name in names}
    taken = {name for name, result in results.items() if result.returncode == 0}
    assert {"text", "length", "line", "index"} <= taken and not {"main", "int", "free"} & taken
    assert all("already uses" in results[name].stderr for name in names - taken)
    for name in taken:
        (tmp_path / f"{name}.c").write_text(results[name].stdout)
    compiled = run("cc", "-fsyntax-only", *tmp_path.iterdir())
    assert compiled.returncode == 0, compiled.stderr
