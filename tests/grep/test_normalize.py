"""--normalize, --ignore-accents and --overlapping, and the warnings that name a remedy."""

import json
import random
import re
import unicodedata

import pytest
from support import READ_BYTES, ROOT, found, refusal, run, write

DECOMPOSED = "Zoe\u0308 Mu\u0308ller\n"
SYMBOLS = ("aefisSKJ <\u0301\u0308\u0323\u0338\u030c\u0345éÉẹßẞﬃǰᾳİ\u212a\u212b（½한"
           "\u1112\u1161\u11ab\u314fか\u3099ｶ\uff9e\u09c7\u09be\u0958\ufdfa\u00a0\U0001d400")


def normal(text, options):
    text = unicodedata.normalize("NFKD", text)
    if "--ignore-accents" in options:
        text = "".join(s for s in text if unicodedata.category(s)[0] != "M")
    if "-i" in options:
        text = unicodedata.normalize("NFKC", text).casefold()
    return unicodedata.normalize("NFKC", text)


@pytest.mark.parametrize("options", ["--normalize", "--normalize -i", "--ignore-accents -i"])
def test_seeded_texts_match_as_pythons_normal_forms_do(options):
    chance = random.Random(options)
    lines = ["".join(chance.choices(SYMBOLS, k=chance.randint(1, 6))) for _ in range(600)]
    patterns = [p for p in lines[:60] if normal(p, options).strip() == normal(p, options) != ""]
    patterns = [p.strip() for p in patterns]
    text = write("t", "\n".join(lines) + "\n")
    wanted = {(i + 1, j + 1) for i, pattern in enumerate(patterns) for j, line in enumerate(lines)
              if normal(pattern, options) in normal(line, options)}
    for syntax in ["-k"], []:
        output = found(*options.split(), *syntax, "--each", "-o", "--json", "-f",
                       write("p", "\n".join(patterns)), text)
        matches = [json.loads(line) for line in output.split("\n")[:-1]]
        assert {(match["pattern"], match["line"]) for match in matches} == wanted
        for match in matches:
            start, end = match["span"]
            assert lines[match["line"] - 1].encode()[start:end].decode() == match["match"]
            assert normal(patterns[match["pattern"] - 1], options) in normal(match["match"],
                                                                             options)


@pytest.mark.parametrize("options, pattern, text, wanted", [
    ("", "（a）", "a (a)", "(a)"), ("", "＜a", "a <a", "<a"), ("", "ﬁ+", "fifii", "fifi"),
    ("", "e\u0301+", "ééx", "éé"), ("", "[e\u0301x]", "e é", "é"),
    ("", r"\é", "e\u0301", "e\u0301"),
    ("-i", "gro[ßx]e", "GROSSE", "GROSSE"), ("", "[０-９]+", "a42", "42"),
    ("", "[^é]", "e\u0301a", "a"),
    ("", r"\Qﬁ.\E", "fix fi.", "fi."), ("", "(?x)a\u00a0b", "ab a b", "a b"),
    ("", "^.$", "e\u0301", "e\u0301"),
    ("--ignore-accents", "[à-å]b", "ab", "ab"),
    ("--ignore-accents -w", "cafe", "cafés café", "café"),
    ("--ignore-accents", "café", "cafe", "cafe"), ("", "fi", "ﬃ", "ﬃ")])
def test_the_syntax_of_a_pattern_survives(options, pattern, text, wanted):
    assert found("--normalize", "-o", *options.split(), pattern, text=text) == wanted + "\n"


def test_output_and_offsets_are_those_of_the_file():
    text = b"\xff\xef\xac\x83\r\n" + DECOMPOSED.encode()
    options = ["--normalize", "-1", "(M.)(l+)ar"]
    assert found(*options, "-nbs", "--show-position", text=text) == "2:6:1:6-14:" + DECOMPOSED
    assert found(*options, "-v", text=text) == "\udcffﬃ\r\n"
    assert found(*options, "-c", "-d", " ", text=text) == "1\n"
    match = json.loads(found(*options, "--json", text=text))
    assert (match["span"], match["groups"]) == ([6, 14], [[6, 14], [6, 10], [10, 12]])
    assert [(edit["start"], edit["end"]) for edit in match["edits"]] == [(12, 13)]
    assert found("--normalize", "-1", "--color=always", "Maller", text=DECOMPOSED) == (
        "Zoe\u0308 \33[01;31mM\33[00m\33[01;31;07mu\u0308\33[00m\33[01;31mller\33[00m\n")
    assert found("--normalize", "--color=always", "f|ix", text="ﬃx") == (
        "\33[01;31mﬃ\33[00m\33[01;31mx\33[00m\n")


def test_blocks_long_lines_and_piles_of_marks():
    text = write("t",
                 "é\n" * READ_BYTES + "ﬃ" * 400_000 + "a" + "\u0301\u0323" * 50_000 + " e\u0301!")
    size = 3 * READ_BYTES + 1_400_002
    assert found("--normalize", "-j2", "-nbo", "é!", text) == f"{READ_BYTES + 1}:{size}:e\u0301!\n"


def test_what_normalizing_cannot_do_is_refused():
    assert "--bytes" in refusal("--normalize", "--bytes", "a")
    for version in 2, 3:
        write(f"hidden/libutf8proc.so.{version}", "")
    assert "utf8proc" in refusal("--normalize", "a", env={"LD_LIBRARY_PATH": "hidden"})
    assert found("é", text="é", env={"LD_LIBRARY_PATH": "hidden"}) == "é\n"
    assert found("--ignore", "--o", "a", text="BA") == "A\n"


@pytest.mark.parametrize("path", ["auto", "dfa"])
def test_overlapping_branches_give_one_match_for_each_end(path):
    options = ["--path", path, "-ob", "--overlapping", "-e", "ba", "-e", "aba", "-e", "x*"]
    assert found(*options, text="ababa") == "0:aba\n2:aba\n"
    assert found(*options, "--each", text="ababa") == "2:0:aba\n1:1:ba\n2:2:aba\n1:3:ba\n"
    assert found("--path", path, "-os1", "--overlapping", "-e", "xab", "-e", "bc", text="abc") == (
        "1:ab\n0:bc\n")


def test_overlapping_in_a_long_line_and_without_o():
    assert found("-ob", "--overlapping", "aa", text="x" * 2**20 + "aaa") == (
        f"{2**20}:aa\n{2**20 + 1}:aa\n")
    assert found("--color=always", "--overlapping", "aa", text="aaa") == "\33[01;31maa\33[00ma\n"


@pytest.mark.parametrize("pattern, text, warning", [
    ("Müller", DECOMPOSED, "decomposed"), ("Mu\u0308ller", "Müller", "are composed"),
    ("한", "\u1112\u1161\u11ab", "--normalize"),
    pytest.param("Müller", "x\n" * READ_BYTES + DECOMPOSED, "--normalize", id="far into the file"),
    ("Müller", "é", ""), ("Muller", DECOMPOSED, ""), ("Müller", "x\u0301", ""),
    ("Z1", ">a\r\nacgt\r\n", "FASTA; arex-seq"), ("Z1", ">p\nMKVLAAGIVEL\n", "FASTA"),
    ("Z1", "@a\nACGT\n+\nIIII\n", "FASTQ"), ("Z1", "> hello\nThanks\n", ""), ("Z1", ">a\n>b\n", ""),
    ("Z1", "@@ -1 +1 @@\n+added\n", ""), ("Z1", "@media\nprint\n", "")])
def test_warnings_come_once_and_change_nothing_else(pattern, text, warning):
    result = run("-ch", pattern, write("t", text), "t")
    assert (result.returncode, result.stdout) == (1, b"0\n0\n")
    assert len(result.stderr.splitlines()) == bool(warning) and warning in result.stderr.decode()
    assert found("--no-messages", pattern, "t", status=1) == ""


def test_a_pattern_file_in_fasta_gets_a_warning():
    result = run("-f", write("p", ">515F\nGTGYCAGCMGCC\n"), text="a >515F\n")
    assert (result.returncode, result.stdout) == (0, b"a >515F\n")
    assert re.search(b"p: warning: looks like FASTA.*arex-seq", result.stderr)


def test_the_guides_recipe_for_hyphenated_words():
    guide = (ROOT / "specs/guides/arex.md").read_text(encoding="utf-8")
    table = write("hyphens.json", re.search(r'\{"ins".*"-\\n".*', guide)[0])
    for text in "the light-\nhouse", "the ligh-\r\nthouse", "the lighthouse":
        assert found("-d", r"\n\n", "--costs", table, "-os", "lighthouse", text=text)[:2] == "0:"
    assert found("-d", r"\n\n", "--costs", table, "lighthouse", text="light\nhouse", status=1) == ""
