"""Requests in families, each aimed at a place where real matchers break.

A family yields (name, why, request). The names make the ids, which ports list among their known
failures, so a name must keep its request for ever.
"""
import itertools
import random
from typing import Any, Callable, Iterator

Request = dict[str, Any]
Family = Iterator[tuple[str, str, Request]]

SEARCHES = ("match", "ends", "best", "all")
WORD_SIZES = (8, 16, 32, 64, 128, 256)
BUFFER_SIZES = (16, 32, 64, 128, 256, 512, 1024, 4096)


def around(sizes: tuple[int, ...]) -> list[int]:
    return [size + step for size in sizes for step in (-1, 0, 1)]


def scramble(length: int, alphabet: str) -> str:
    """Python promises the same sequence from random() in every version, but not from choice()."""
    draw = random.Random(length).random
    return "".join(alphabet[int(draw() * len(alphabet))] for _ in range(length))


def edited(word: str, kind: str, at: int) -> str:
    middle = {"ins": "x" + word[at], "del": "", "sub": "x"}[kind]
    return word[:at] + middle + word[at + 1:]


def request(op: str, pattern: str, text: str | bytes, k: int | None = 0, **more: Any) -> Request:
    given = {"text": text} if isinstance(text, str) else {"text_hex": text.hex()}
    return {"op": op, "pattern": pattern} | given | ({} if k == 0 else {"k": k}) | more


def small_patterns() -> Family:
    patterns = ("", "a", "ab", "aa", "a*", "a+b", "a?b", "a|b", "a|", "(ab)*", "(a|bb)+", "a.b",
                "[^a]b", "a{2,3}", "(a*)*b", "a*ab")
    texts = ["".join(text) for size in range(4) for text in itertools.product("ab", repeat=size)]
    for (number, pattern), text, k in itertools.product(enumerate(patterns), texts, (0, 1)):
        op = SEARCHES[(number + texts.index(text) + k) % len(SEARCHES)]
        yield (f"{number}-{text or 'empty'}-k{k}", "a small pattern against each short text",
               request(op, pattern, text, k))


def pattern_lengths() -> Family:
    for length in around(WORD_SIZES) + [300]:
        word = scramble(length, "ACGT")
        last_carry = max(size for size in (4,) + WORD_SIZES if size < length)
        places = sorted({0, last_carry - 1, last_carry, length - 1})
        for number, (kind, at) in enumerate(itertools.product(("ins", "del", "sub"), places)):
            op = SEARCHES[number % len(SEARCHES)]
            margin = "" if op == "match" else "zz"
            yield (f"{length}-{kind}-{at}", "an edit where a bit-parallel column passes a carry",
                   request(op, word, margin + edited(word, kind, at) + margin, 1))
        twice = edited(edited(word, "sub", length - 1), "sub", 0)
        yield (f"{length}-over", "a pattern cut short at a word size hides its last edit",
               request("ends", word, twice, 1))


def filler(length: int) -> str:
    return ("lorem, ipsum. " * (length // 14 + 1))[:length]


def buffer_edges() -> Family:
    for size, shift in itertools.product(BUFFER_SIZES, (0, 1, 3, 6, 7)):
        text = filler(size - shift) + "quackly ..."
        yield (f"{size}-less-{shift}", "a match that straddles the end of a vector or buffer",
               request(SEARCHES[1 + shift % 3], "quick(ly)?", text, 1))
    for size in (8192, 16384, 32768, 65536):
        text = filler(size // 2 - 2) + "qick" + filler(size // 2 - 5) + "quuick"
        yield (f"{size}-twice", "matches across the middle and the end of a large buffer",
               request("all", "quick", text, 1))
    for length in around(BUFFER_SIZES) + [65535, 65536, 70000]:
        yield (f"{length}-tail", "a match that needs a deletion after the last byte of the text",
               request("best", "quick", filler(length - 4) + "quic", 1))
    yield ("70000-long-match", "a match longer than 65,535 bytes",
           request("best", "<[^>]*>!", "." * 9 + "<" + filler(69989) + ">", 1))
    yield ("70000-none", "a long text with near misses only",
           request("ends", "lorem ipsum!", filler(70000), 1))


def symbols_at_buffer_edges() -> Family:
    for size, shift in itertools.product((16, 64, 4096), (1, 2, 3)):
        yield (f"{size}-less-{shift}", "a code point split by the end of a buffer",
               request("all", "\U0001F41F€é", filler(size - shift) + "\U0001F41Fxé", 1))
    yield ("65536", "offsets count bytes, far into a text of wide symbols",
           request("best", "кот", "я" * 32767 + "-кит", 1))


def assertions_at_buffer_edges() -> Family:
    for size in BUFFER_SIZES + (65536,):
        yield (f"{size}-word", "a word boundary needs the symbol from the buffer before",
               request("ends", r"\<cat\>", " " * (size - 1) + "scat cat"))
    for size in BUFFER_SIZES:
        yield (f"{size}-end", "the end of a buffer is not the end of the text",
               request("ends", "cat$", " " * (size - 3) + "cat cot", 1))


def large_k() -> Family:
    for k in [3, 4, 5] + around(WORD_SIZES):
        cases = {"ins": ("ab", "a" + "x" * k + "b"), "del": (f"ab{{{k}}}c", "ac"),
                 "sub": ("a" * k + "b", "x" * k + "b")}
        for kind, (pattern, text) in cases.items():
            yield (f"{k}-{kind}", "a match that needs all of k", request("match", pattern, text, k))
            yield (f"{k}-{kind}-short", "a match that needs one edit more than k",
                   request("match", pattern, text, k - 1))


def lone_pieces() -> Family:
    """A filter looks for one of k + 1 pieces of the pattern. Here only one piece is whole."""
    for k, size in itertools.product(range(1, 6), (2, 5)):
        word = scramble((k + 1) * size, "bcdfghjklmnpqrstvw")
        for spared in range(k + 1):
            text = word
            for piece in reversed(range(k + 1)):
                if piece != spared:
                    text = edited(text, ("sub", "ins", "del")[piece % 3], piece * size + size // 2)
            yield (f"k{k}-size{size}-piece{spared}", "only one piece of the pattern is unedited",
                   request("ends", word, "a" * 70 + text + "a" * 70, k))


def repeat_counts() -> Family:
    for count, extra in itertools.product(around((32, 64, 256)), (-2, -1, 1, 2)):
        yield (f"{count}{extra:+}", "each missing or extra round of a counted repeat is an edit",
               request("match", f"[ab]{{{count}}}", "a" * (count + extra), 1))


def large_prices() -> Family:
    for price in (127, 128, 255, 256, 32767, 32768, 65535, 65536, 499999):
        costs = {"ins": price, "del": price + 1, "sub": None}
        for name, k in (("fits", 2 * price + 1), ("short", 2 * price)):
            yield (f"{price}-{name}", "a sum of prices that overflows a narrow counter",
                   request("match", "abc", "axc", k, costs=costs))


def strict_bounds() -> Family:
    texts: dict[str, Callable[[int], str]] = {
        "i": lambda n: "abc" + "x" * n + "defgh", "d": lambda n: "abcdefgh"[n:],
        "s": lambda n: "x" * n + "abcdefgh"[n:], "e": lambda n: "x" * n + "abcdefgh"[n:],
        "t": lambda n: "badcfehg"[:2 * n] + "abcdefgh"[2 * n:]}
    for (kind, text), bound in itertools.product(texts.items(), (1, 2, 3)):
        limits = {"below": f"{kind}<{bound}", "most": f"{kind}<={bound}"}
        if kind != "e":
            limits |= {"priced-below": f"2{kind}<{2 * bound}", "priced": f"2{kind}<={2 * bound}"}
        for (name, limit), edits in itertools.product(limits.items(), around((bound,))):
            yield (f"{kind}-{name}-{bound}-with-{edits}", "a bound that is off by one",
                   request("match", f"(abcdefgh){{{limit}}}", text(edits)))


def tre_spelling() -> Family:
    limits = ("+1", "-1", "#1", "~1", "~2", "+1-1", "+1#1", "-1#1", "+2~1", "+#1")
    texts = ("a planet!", "a plannet!", "a plnet!", "a plamet!", "a planets!", "a lanet!",
             "a plnett!", "a plammet!")
    for (row, limit), (column, text) in itertools.product(enumerate(limits), enumerate(texts)):
        yield (f"{row}-{column}",
               "each kind in TRE's spelling, inside and at the edges of its group",
               request("best", f"a (planet){{{limit}}}!", text))


def ill_formed_text() -> Family:
    sequences = {"continuation": "80", "overlong-2": "c0af", "overlong-3": "e080af",
                 "overlong-4": "f08080af", "surrogate": "eda080", "too-high": "f4908080",
                 "five-bytes": "f888808080", "cut-2": "c3", "cut-3": "e282", "cut-4": "f09f90",
                 "cut-then-whole": "e282c3a9", "ff": "ff", "latin-1": "e9e8"}
    for name, digits in sequences.items():
        bad = bytes.fromhex(digits)
        why = "each byte of an ill-formed sequence is one symbol"
        yield f"{name}-dot", why, request("ends", ".", b"a" + bad)
        yield f"{name}-edits", why, request("match", "ab", b"a" + bad + b"b", 5)
        yield (f"{name}-after", "a search goes on after bad bytes",
               request("all", "é+", bad + "é".encode()))
        yield (f"{name}-class", "bad bytes are in no named class",
               request("all", r"\p{Any}", bad + b"a"))


def slips() -> Family:
    """The generator's bad patterns come from a short list, which lacks most slips of the pen."""
    patterns = {"hom": r"(*hom !=x \==y:!=)", "invhom": r"(*invhom x=! \:=:!)",
                "every": "(*every 1 2:xy)", "binary": "(*lquot:!,!x)"}
    for name, pattern in patterns.items():
        for at, symbol in enumerate(pattern):
            for slip, instead in ("dropped", ""), ("doubled", 2 * symbol):
                if not symbol.isalpha():
                    yield (f"{name}-{at}-{slip}", "an operator with a sign dropped or doubled",
                           request("best", pattern[:at] + instead + pattern[at + 1:], "xxy!:"))


def stated_sizes() -> Family:
    def nested(depth: int) -> str:
        return "(" * depth + "a" + ")" * depth

    sizes: dict[str, tuple[int, Callable[[int], Request]]] = {
        "nesting": (250, lambda n: request("match", nested(n), "a")),
        "stacked-repeats": (250, lambda n: request("match", "a" + "{1}" * n, "a")),
        "repeat": (32767, lambda n: request("match", f"a{{{n}}}", "a")),
        "k": (1000000, lambda n: request("match", "ab", "ax", n)),
        "price": (1000000, lambda n: request("match", "ab", "ax", 2, costs={"sub": n})),
        "bound": (1000000, lambda n: request("match", f"(ab){{s<=1,1000s<={n}}}", "ax")),
        "rule": (4, lambda n: request("match", "a", "x" * n, 1, table="t",
                                      tables={"t": {"rules": [["a", "x" * n, 1]]}})),
        "rules": (10000, lambda n: request("match", "a", "x", 1, table="t", tables={
            "t": {"rules": [["a", "y", 1]] * (n - 1) + [["a", "x", 1]]}}))}
    for name, (most, make) in sizes.items():
        yield f"{name}-at", "input at a stated size is taken", make(most)
        yield f"{name}-past", "input past a stated size is refused", make(most + 1)


FAMILIES = {"small": small_patterns, "length": pattern_lengths, "buffer": buffer_edges,
            "split-symbol": symbols_at_buffer_edges, "split-assertion": assertions_at_buffer_edges,
            "large-k": large_k, "piece": lone_pieces, "count": repeat_counts, "price": large_prices,
            "bound": strict_bounds, "tre-spelling": tre_spelling,
            "ill-formed": ill_formed_text, "slip": slips, "size": stated_sizes}
