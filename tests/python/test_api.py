"""The package as its users call it. Where `re` has the same meaning, `re` gives the answer."""

import array
import copy
import inspect
import itertools
import mmap
import pickle
import random
import re

import pytest

import arex

OCR = {"ins": 3, "del": 3, "sub": 3, "rules": [["m", "rn", 1]]}


def summary(match):
    return match and (match.span(), match.cost)


def spans(matches):
    return [match.span() for match in matches]


class TestSearches:
    def test_search_is_cheapest_then_leftmost_then_longest(self):
        assert summary(arex.search("(?:cat){e<=1}", "cot cat cat")) == ((4, 7), 0)
        assert summary(arex.search("a|ab", "ab")) == ((0, 2), 0)
        assert arex.search("cat", "dog", k=2) is None

    def test_match_is_cheapest_then_longest_at_pos(self):
        pattern = arex.compile("cat", k=1)
        assert summary(pattern.match("cats")) == ((0, 3), 0)
        assert summary(pattern.match("cat caxt", 4)) == ((4, 8), 1)
        assert pattern.match("a cat") is None

    def test_fullmatch(self):
        assert summary(arex.fullmatch("kitten", "sitting", k=None)) == ((0, 7), 3)
        assert summary(arex.fullmatch("cat", "a cats!", 0, 2, 6, k=1)) == ((2, 6), 1)
        assert arex.fullmatch("cat", "cats") is None

    def test_finditer(self):
        assert spans(arex.finditer("cat", "scats cot", k=1)) == [(1, 4), (6, 9)]
        assert spans(arex.finditer("cat", "cats", k=1, overlapped=True)) == [(0, 2), (0, 3), (0, 4)]
        for overlapped in False, True:
            assert spans(arex.finditer("a*", "bab", overlapped=overlapped)) == [(1, 2)]

    def test_prices_and_tables(self):
        assert arex.fullmatch("form", "from", k=3, swap=1).cost == 1
        assert arex.fullmatch("cat", "cot", k=9, substitution=9, insertion=2, deletion=3).cost == 5
        assert arex.fullmatch("modern", "rnodern", k=2, table=OCR).cost == 1
        assert arex.fullmatch(b"(modern){@ocr<=2}", b"rnodern", tables={"ocr": OCR}).cost == 1

    @pytest.mark.parametrize("pattern, flag, text, plain, flagged", [
        ("a.", arex.LITERAL, "ab a.", ["ab", "a."], ["a."]),
        ("a.&.b", arex.INFIX, "aa ab", [], ["ab"]),
        ("a[^x]", arex.NEWLINE, "a\nab", ["a\n", "ab"], ["ab"]),
        (".b", arex.WHOLE_WORDS, "cab eb", ["ab", "eb"], ["eb"]),
        ("a?b", arex.WHOLE_LINES | arex.NEWLINE, "ab\ncb", ["ab", "b"], ["ab"]),
        ("b", arex.WHOLE_LINES, "ab", ["b"], []), ("a$", arex.DOLLAR_ENDONLY, "a\n", ["a"], [])])
    def test_flags_of_its_own(self, pattern, flag, text, plain, flagged):
        assert (arex.findall(pattern, text), arex.findall(pattern, text, flag)) == (plain, flagged)

    def test_utf8_in_a_buffer(self):
        text = b"\xff" + "naïve\n".encode()
        assert arex.search(b"na.ve", text) is None
        found = arex.search(b"naive$", text, arex.UTF8, k=1)
        assert (found.span(), found.word, found.fuzzy_changes) == ((1, 7), b"naive", ([3], [], []))
        changing = bytearray(text)
        found = arex.search(b"na(.)ve", changing, arex.UTF8)
        changing[:] = bytes(len(text))
        assert (found.span(1), found.word) == ((3, 5), "naïve".encode())
        with pytest.raises(ValueError, match="splits a symbol"):
            arex.search(b"a", text, arex.UTF8, pos=4)


class TestLikeRe:
    TOKENS = ["a", "B", "é", ".", "^", "$", r"\A", r"\Z", r"\b", r"\n", "[^a]", r"\s", r"\w", "a?",
              ".*", "(?s:.)", "(?i:b)", " ", r"\n?", "(?:a|$)"]
    FLAGS = [0, 0, 0, re.M, re.S, re.I, re.X, re.A, re.M | re.S, re.A | re.I]

    @pytest.mark.parametrize("kind", [str, bytes, bytearray])
    def test_dot_anchors_flags_pos_and_endpos(self, kind):
        chance, matched = random.Random(1), 0
        for _ in range(700):
            source = "".join(chance.choices(self.TOKENS, k=chance.randint(1, 3)))
            source = source if kind is str else source.encode("latin-1")
            flags = chance.choice(self.FLAGS)
            ours, theirs = arex.compile(source, flags), re.compile(source, flags)
            for _ in range(6):
                text = "".join(chance.choices("ab\n\nÉéÿ ", k=chance.randrange(6)))
                text = text if kind is str else kind(text.encode("latin-1"))
                ends = sorted(chance.choices(range(-1, 8), k=2))[:chance.randrange(3)]
                for method in "search", "match", "fullmatch":
                    found = [m and (m.start(), m.pos, m.endpos)
                             for m in (getattr(p, method)(text, *ends) for p in (ours, theirs))]
                    assert found[0] == found[1], (source, flags, text, ends, method)
                    matched += bool(found[0])
        assert matched > 2000

    @pytest.mark.parametrize("pattern", [
        r"\d+", r"(\d)(x)?", r"(?P<n>\d+)-(?P<w>é*)", r"(?a)\w+", r"(?xi) É \# # c", r"(\w+)$"])
    @pytest.mark.parametrize("text", ["", "é1x-22-éé# 3-\n", "12\né-4\n"])
    def test_results(self, pattern, text):
        ours, theirs = arex.compile(pattern), re.compile(pattern)
        for name in "pattern", "flags", "groups", "groupindex":
            assert getattr(ours, name) == getattr(theirs, name)
        for call in [lambda p: p.findall(text), lambda p: p.findall(text, 2, 7),
                     lambda p: [p.split(text, most) for most in (0, 1, -1)],
                     lambda p: p.subn(r"<\g<0>\n\-\101\\>" + r"\1" * bool(p.groups), text),
                     lambda p: p.sub(lambda m: m[0] * 2, text, 2),
                     lambda p: p.sub(lambda m: None, text),
                     lambda p: [(m.regs, m.groups(), m.groups(0), m.groupdict(default=0), m.string,
                                 m.group(0, p.groups), m.start(p.groups), m.end(p.groups),
                                 [m.expand(rf"\g<{name}>") for name in p.groupindex])
                                for m in p.finditer(text)]]:
            assert call(ours) == call(theirs)

    def test_escape(self):
        text = "".join(map(chr, range(300))) + "\ud800"
        for flags in 0, arex.X, arex.INFIX:
            assert arex.fullmatch(arex.escape(text), text, flags)
        assert arex.fullmatch(arex.escape(bytes(range(256))), bytes(range(256)))

    def test_anchors_for_lines_in_a_part_leave_dollar_at_the_very_end(self):
        assert arex.search("(?m:^)b$", "a\nb") and not arex.search("(?m:^)b$", "a\nb\n")


class TestMatch:
    def test_edits(self):
        found = arex.search("(?:modérn times){@ocr}", "é rnodérn tmes!", tables={"ocr": OCR})
        assert found.edits == (("rule", 2, 4, "m", "rn", 1), ("del", 11, 11, "i", "", 3))
        assert (found.word, found.cost, found.fuzzy_counts) == ("modérn times", 4, (1, 1, 1))
        assert found.fuzzy_changes == ([2], [3], [11])
        assert arex.fullmatch("form", "from", k=1, swap=1).fuzzy_changes == ([1, 2], [], [])

    @pytest.mark.parametrize("coding, flags, second", [("latin-1", 0, 2), ("utf-8", arex.UTF8, 3)])
    @pytest.mark.parametrize("end", ["", "\n"])
    def test_the_changes_of_a_swap_in_bytes(self, coding, flags, second, end):
        found = arex.search("a©Ãb$".encode(coding), f"aÃ©b{end}".encode(coding), flags, k=1, swap=1)
        assert found.fuzzy_changes == ([1, second], [], [])

    def test_fuzzy_counts_leave_out_what_a_named_operator_cost(self):
        found = arex.fullmatch("(*reverse:(?:tac){e<=1})", "cot")
        assert (found.cost, found.edits, found.fuzzy_counts) == (1, (), (0, 0, 0))

    def test_deletions_are_placed_as_if_the_earlier_ones_were_undone(self):
        assert arex.search("abcdefgh", "xxadefXgh", k=3).fuzzy_changes == ([], [6], [3, 4])

    @pytest.mark.parametrize("text", ["x\né\n", b"x\n\xff\n"])
    def test_edits_see_a_final_newline(self, text):
        pattern = "(?:^x\ny$){s<=1}\n"
        found = arex.search(pattern if isinstance(text, str) else pattern.encode(), text)
        assert (found.edits[0].found, found.word[-1], found[0]) == (text[2:3], text[-1], text)

    def test_branches_may_share_a_name(self):
        for text in "a", "b":
            found = arex.match("(?P<x>a)|(?P<x>b)|(?P<x>c)", text)
            assert (found["x"], found.span("x"), found.groupdict()) == (text, (0, 1), {"x": text})

    def test_groups_and_edits_wait_until_they_are_asked_for(self):
        text = bytearray(b"cat")
        found = arex.search(b"(c)at", text)
        del text[1:]
        assert summary(found) == ((0, 3), 0)
        for ask in found.groups, lambda: found.edits:
            with pytest.raises(ValueError, match="shrunk"):
                ask()

    @pytest.mark.parametrize("key", [-1, 2, 1 << 70, "y", b"x", None, 1.0])
    def test_no_such_group(self, key):
        with pytest.raises(IndexError):
            arex.match("(?P<x>a)", "a")[key]


class TestTexts:
    SYMBOLS = "aé日😀\ud83d\ude00\udcc3\udca9\udcff\0\U0010ffff"

    def test_offsets_count_code_points(self):
        text = "".join(random.Random(2).choices(self.SYMBOLS, k=300))
        for pair in itertools.product(self.SYMBOLS, repeat=2):
            ours, theirs = (module.compile("({})(.){}".format(*pair)) for module in (arex, re))
            for ends in (3, 290), (280, 300), (10, 100), (160, 200), (140, 299):
                found, expected = (list(p.finditer(text, *ends))[::-1] for p in (ours, theirs))
                assert [m.regs for m in found] == [m.regs for m in expected]

    @pytest.mark.parametrize("text", ["é\na\nb\n", b"\xe9\na\nb\n"])
    def test_a_living_match_lends_its_encoding_only_to_a_search_that_fits(self, text):
        searches = list(itertools.product([".$", ".\n", "(?s).$"], [2, 4, 5, 6]))
        for pair in itertools.product(searches, repeat=2):
            ours, theirs = ([module.compile(source if isinstance(text, str) else source.encode())
                             .search(text, 0, end) for source, end in pair]
                            for module in (arex, re))
            assert spans(ours) == spans(theirs), pair

    def test_a_lone_surrogate_is_one_symbol(self):
        found = arex.search("a\ud800.b", "\udfffa\ud801\udc00b", k=1)
        assert found.edits == (("sub", 2, 3, "\ud800", "\ud801", 1),)
        assert found.word == "a\ud800\udc00b"
        assert not arex.search("é|😀", "\udcc3\udca9\ud83d\ude00")

    def test_buffers(self):
        pattern = arex.compile(b"(c.t)", k=1)
        for text in bytearray(b"a co"), memoryview(b"xa co")[1:], array.array("H", b"a co"):
            assert pattern.search(text).groups() == (b"co",) and pattern.search(text).string is text
            assert pattern.sub(rb"<\1>", text) == b"a <co>"
            assert pattern.split(text) == [b"a ", b"co", b""]

    def test_a_match_does_not_hold_a_buffer_open(self):
        with mmap.mmap(-1, 10) as mapped:
            mapped[4:7] = b"cat"
            found, others = arex.search(b"(c)at", mapped), arex.finditer(b"cat", mapped)
            assert found[1] == b"c"
        assert found.span() == next(others).span() == (4, 7)


class TestSet:
    @pytest.mark.parametrize("flags", [0, arex.I, arex.WHOLE_WORDS, arex.WHOLE_LINES])
    @pytest.mark.parametrize("text", ["", "cat\n", "é cot\ndog\nCAT dig\n", "a\ndog\ud800"])
    def test_each_pattern_answers_as_it_would_alone(self, flags, text):
        sources = ["c(a)t", "(d).g$", "(?i)CAT", "(?a)é\\b", "dog", "cat", "x(?m:$)|(?m:^d)og"]
        ks = [1, 0, 0, 0, 1, 0, 0]
        patterns = arex.Set(sources, flags, k=ks)
        alone = [arex.compile(source, flags, k=k) for source, k in zip(sources, ks)]
        assert list(patterns) == alone and patterns.patterns == sources

        def told(match, index=None):
            index = match.index if index is None else index
            return match.span(), index, match.cost, match.groups(), match.word, match.re

        best = [told(m, i) for i, each in enumerate(alone) if (m := each.search(text))]
        assert list(map(told, patterns.search_each(text))) == best
        found = patterns.search(text)
        assert (found and told(found)) == min(
            best, default=None, key=lambda each: (each[2], each[0][0], -each[0][1], each[1]))
        for overlapped in False, True:
            assert list(map(told, patterns.finditer(text, overlapped))) == sorted(
                told(m, i) for i, each in enumerate(alone)
                for m in each.finditer(text, overlapped=overlapped))

    def test_an_empty_set(self):
        empty = arex.Set([])
        assert (len(empty), empty.search("a"), list(empty.finditer("a"))) == (0, None, [])

    def test_an_error_names_its_pattern(self):
        with pytest.raises(arex.error) as caught:
            arex.Set(["a$", "b", "c$", "é.(d"])
        assert (caught.value.index, caught.value.pattern, caught.value.pos) == (3, "é.(d", 2)


class TestObjects:
    @pytest.mark.parametrize("pattern, flags, kind, pos", [
        ("é.(a", 0, "syntax", 2), ("\ud800\n.[", arex.X | arex.M, "syntax", 3),
        (b"\xe9.)", 0, "syntax", 2), ("(?au)a(?=b)", 0, "unsupported", 6),
        ("a{40000}", 0, "limit", 2), ("*", arex.M, "syntax", 0)])
    def test_errors(self, pattern, flags, kind, pos):
        with pytest.raises(re.error, match=f"at position {pos}") as caught:
            arex.compile(pattern, flags)
        for fault in caught.value, pickle.loads(pickle.dumps(caught.value)):
            assert type(fault) is arex.error
            assert (fault.kind, fault.pos, fault.pattern) == (kind, pos, pattern)

    @pytest.mark.parametrize("template", [r"\2", r"\g<y>", r"\g<", r"\q", "a\\"])
    def test_bad_templates(self, template):
        with pytest.raises(arex.error):
            arex.sub("(?P<x>a)", template, "")

    def test_pickles_and_copies(self):
        pattern = arex.compile("(modern){@t<=1}", arex.I, k=None, swap=1, tables={"t": OCR})
        patterns = arex.Set([b"modern", b"cat"], k=[1, 0], table=OCR)
        for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
            again, others = pickle.loads(pickle.dumps((pattern, patterns), protocol))
            assert again == pattern and hash(again) == hash(pattern)
            assert (again.fullmatch("RNoedrn").cost, others.search(b"rnodern").cost) == (2, 1)
        assert copy.deepcopy(pattern) is pattern and pattern != arex.compile("(modern)", arex.I)

    def test_the_cache_tells_options_apart(self):
        table = {"sub": 1}
        assert arex.compile("a", k=1) is arex.compile("a", k=1) is not arex.compile("a", k=2)
        assert arex.match("a", "b", k=5, table=table).cost == 1
        table["sub"] = 2
        assert arex.match("a", "b", k=5, table=table).cost == 2

    def test_reprs(self):
        assert repr(arex.compile("a", re.I | re.M, k=1)) == (
            "arex.compile('a', arex.IGNORECASE|arex.MULTILINE, k=1)")
        assert repr(arex.match("a", "a")) == "<arex.Match object; span=(0, 1), match='a', cost=0>"

    def test_all_that_is_public_has_a_docstring(self):
        public = [getattr(arex, name) for name in arex.__all__ if not name.isupper()]
        public += [getattr(kind, name) for kind in (arex.Pattern, arex.Match, arex.Set)
                   for name in dir(kind) if not name.startswith("_")]
        assert len(public) > 40 and [each for each in public if not inspect.getdoc(each)] == []
