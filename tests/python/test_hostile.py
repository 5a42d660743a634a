"""Whatever it is given, the package answers or raises. A crash here ends the whole run."""

import gc
import itertools
import pickle
import random
import threading

import pytest

import arex
from arex import _core

EXPECTED = (TypeError, ValueError, IndexError, OverflowError, BufferError, ZeroDivisionError,
            TimeoutError, arex.error)


class Broken:
    def fail(self, *arguments):
        return 1 // 0

    __index__ = __bool__ = __float__ = __iter__ = __len__ = fail


class Lying(str):
    def __getitem__(self, key):
        return "\x80é" * 9

    def __len__(self):
        return 99


def released():
    view = memoryview(b"abc")
    view.release()
    return view


VALUES = [None, True, -1, 2, 1 << 70, -1 << 70, 1.5, float("nan"), "", "a\n", "(", "\ud800\n", b"",
          b"a\xff\n", bytearray(b"a\n"), memoryview(b"a\na\n")[::2], released(), Lying("é\ud800\n"),
          Broken(), object, (), ("a", "b", 1), [b"a"], {"ins": "x"}, {"rules": [[1, 2, 3]]},
          {"a\0": {}}, {"rules": [["abcde", "", 1]]}, lambda *arguments: 7]


def attempt(function, *arguments, **keywords):
    try:
        result = function(*arguments, **keywords)
        for match in [result] if isinstance(result, arex.Match) else (
                result if isinstance(result, _core.MatchIterator) else []):
            repr((match, match.groups(), match.edits, match.fuzzy_changes))
    except EXPECTED:
        return 0
    return 1


def try_each_argument(function, good, keywords=()):
    """Replaces one argument at a time, and leaves some out."""
    assert attempt(function, *good)
    for value in VALUES:
        for at in range(len(good) + 1):
            attempt(function, *good[:at], value, *good[at + 1:])
            attempt(function, *good[:at])
        for keyword in (*keywords, "string", "nonsense"):
            attempt(function, *good, **{keyword: value})


@pytest.mark.parametrize("source, text", [("(a)$", "a\n"), (b"(a)$", b"a\n")])
def test_every_argument(source, text):
    options = "k insertion swap table tables memory_limit".split()
    pattern, patterns = arex.compile(source, k=1), arex.Set([source, text], k=1)
    try_each_argument(arex.compile, (source, 0), options)
    try_each_argument(arex.Set, ([source], 0), options)
    try_each_argument(arex.escape, (source,))
    for name, good in [*itertools.product(["search", "match", "fullmatch"], [(text, 0, 2)]),
                       ("finditer", (text, 0, 2, True)), ("findall", (text, 0, 2, False)),
                       ("subn", (text, text, 0, 0, 2)), ("split", (text, 0))]:
        try_each_argument(getattr(pattern, name), good, ["timeout", "concurrent", "overlapped"])
        try_each_argument(getattr(arex, name), (source, *good[:2 if name == "subn" else 1], 0))
    for method in patterns.search, patterns.search_each, patterns.finditer:
        try_each_argument(method, (text,), ["timeout"])
    match = pattern.search(text)
    for name in "group span start end groups groupdict __getitem__".split():
        try_each_argument(getattr(match, name), (1,), ["default"])
    try_each_argument(match.expand, (text,))


@pytest.mark.parametrize("call, message", [
    (lambda: arex.search("a", b"a"), "str pattern on a bytes-like"),
    (lambda: arex.search(b"a", "a"), "bytes pattern on a str"),
    (lambda: arex.search("a", None), "expected a str to search"),
    (lambda: arex.search(["a"], "a"), "pattern must be a str or bytes"),
    (lambda: arex.search("a", "a", k=-1), "k cannot be negative"),
    (lambda: arex.search("a", "a", k=[1]), "k must be an int"),
    (lambda: arex.search("a", "a", k=10**7), "k is above the limit"),
    (lambda: arex.search("a", "a", 4), "does not have the flags 0x4"),
    (lambda: arex.search("a", "a", partial=True), "keyword argument 'partial'"),
    (lambda: arex.search("a", "a", timeout=-1), "timeout must be"),
    (lambda: arex.search(arex.compile("a"), "a", k=1), "with a compiled pattern"),
    (lambda: arex.compile("a", swap=1, table={}), "not both"),
    (lambda: arex.compile("a", table={"insertion": 1}), "not 'insertion'"),
    (lambda: arex.compile("a{900}", memory_limit=100), "memory"),
    (lambda: arex.Set("ab"), "list of patterns"), (lambda: arex.Set(["a", b"a"]), "all str"),
    (lambda: arex.Set(["a"], k=[1, 2]), "2 values of k"),
    (lambda: pickle.dumps(arex.match("", "")), "cannot be pickled")])
def test_the_message_names_the_cause(call, message):
    with pytest.raises(EXPECTED, match=message):
        call()


def test_objects_cannot_be_made_by_halves():
    for kind in (arex.Match, arex.Pattern, _core.Match, _core.Searcher, _core.Engine,
                 _core.MatchIterator):
        for make in kind, lambda: object.__new__(kind), lambda: kind.__new__(kind):
            with pytest.raises(TypeError):
                make()


def test_the_private_module():
    good = ((b"(a)", 0),), False, 0, ((None, (1, 1, 1, 1, ((b"a", b"b", 1),))),), 1 << 20
    try_each_argument(_core.Engine, good)
    for value in VALUES:
        attempt(_core.Engine, (value, (value, value)), True, *good[2:])
        attempt(_core.Engine, *good[:3], ((value, (1, 1, 1, 1, (value,))),), good[4])

        class Faulty(_core.Searcher):
            def _member(self, *arguments):
                return value

            _compile_marked = _member

        for is_set, text in itertools.product([False, True], ["a", "a\n"]):
            searcher = Faulty(_core.Engine(good[0], is_set, *good[2:]), _core.Match, 0, True)
            attempt(lambda: searcher.search(text).groups())
    try_each_argument(_core.Searcher, (_core.Engine(*good), arex.Match, 0, False))


def test_an_index_that_empties_the_buffer():
    text = bytearray(b"a" * 1000)

    class Emptier:
        def __index__(self):
            text.clear()
            return 1

    match = arex.search(b"(a+)", text)
    assert not attempt(match.group, Emptier())
    text += b"a" * 1000
    assert arex.compile(b"a").search(text, Emptier()) is None


@pytest.mark.parametrize("flags", [0, arex.UTF8])
def test_a_buffer_that_changes_under_a_search(flags):
    chance = random.Random(3)
    texts = [bytes(chance.choices(b"abc\xc3\xa9", k=1 << 16)) for _ in range(2)] + [bytes(1 << 16)]
    text, done = bytearray(texts[0]), threading.Event()

    def change():
        for other in itertools.cycle(texts):
            text[:] = other
            if done.wait(1e-5):
                return

    changer = threading.Thread(target=change)
    changer.start()
    try:
        for source in [b"(a+b)(c+a)bcabc", b"(abcabc){e<=1}c.*(ba)"] * 4:
            attempt(arex.search, source, text, flags, k=1)
            attempt(lambda: list(arex.finditer(source, text, flags, k=1)))
    finally:
        done.set()
        changer.join()


def test_a_cycle_through_a_match_is_collected():
    class Text(str):
        def __del__(self):
            freed.append(True)

    freed, text = [], Text("é a")
    text.cycle = arex.search("a", text), arex.finditer("a", text)
    del text
    gc.collect()
    assert freed
