"""Draws a search: a kind of text, how often it is to match, a pattern, its edits and its options.

Patterns are made from the start of the text, so a short part of the text has matches too.
"""

import random
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from texts import TABLES, text, with_edits

SHORTEST_TEXT = 8 << 10


@dataclass(frozen=True)
class Kind:
    name: str
    recipe: str
    weight: int
    letters: str = "[a-z]"
    delimiter: str = ""
    is_one_line: bool = False
    is_many_files: bool = False

    @property
    def is_dna(self) -> bool:
        return self.letters == "[ACGT]"


KINDS = [
    Kind("prose", "prose", 5),
    Kind("words", "words", 2),
    Kind("log", "log", 3),
    Kind("cyrillic", "russian-letters", 2, "[а-я]"),
    Kind("book", "book", 2, is_one_line=True),
    Kind("paragraphs", "prose", 1, delimiter=r"\n\n"),
    Kind("small-files", "prose", 1, is_many_files=True),
    Kind("reads", "reads", 3, "[ACGT]"),
    Kind("amplicons", "amplicons", 2, "[ACGT]"),
    Kind("repeats", "repeats", 1, "[ACGT]"),
    Kind("genome", "genome", 2, "[ACGT]", is_one_line=True),
    Kind("fasta", "fasta", 1, "[ACGT]", delimiter="^>"),
]


@dataclass
class Draw:
    number: int
    kind: Kind
    name: str = ""
    shape: str = ""
    edits: str = ""
    patterns: list[str] = field(default_factory=list)
    k: int | None = 0
    prices: list[str] = field(default_factory=list)
    matching: list[str] = field(default_factory=list)  # of -i, -w and -x
    output: list[str] = field(default_factory=list)


@cache
def opening(build: Path, recipe: str) -> str:
    with text(build, recipe).open("rb") as file:
        return file.read(1 << 18).decode(errors="ignore")


def escaped(string: str) -> str:
    return re.sub(r"[][\\.(){}*+?|^$]", r"\\\g<0>", string)


def pick(dice: random.Random, weights: dict[str, int]) -> str:
    return dice.choices(list(weights), list(weights.values()))[0]


class Source:
    """Gives strings that the text lacks, that it has here and there, or that it has all over."""

    def __init__(self, dice: random.Random, kind: Kind, sample: str, density: str) -> None:
        self.dice, self.kind, self.sample, self.density = dice, kind, sample, density
        self.whole = ""  # or "-w" or "-x", for strings that are whole words or lines
        self.within = SHORTEST_TEXT // 2

    def stretch(self, length: int) -> str:
        """Of this length, unless no line seems to have one."""
        longest = ""
        for _ in range(30):
            at = self.dice.randrange(self.within)
            if self.whole == "-x" or self.kind.name == "words":
                at = self.sample.rfind("\n", 0, at) + 1
            found = self.sample[at:at + length + 200].partition("\n")[0]
            if self.whole == "-w":
                found = "".join(re.findall(rf"(?<=\W)\w.{{{length - 2},}}?\w\b", found)[:1])
            found = found if self.whole else found[:length].strip()
            if len(found) >= (3 if self.whole else length):
                return found
            longest = max(longest, found, key=len)
        return longest if len(longest) >= 3 else "the"

    def string(self, length: int) -> str:
        if self.density == "dense":
            return max((self.stretch(length) for _ in range(8)),
                       key=lambda found: self.sample.count(found, 0, 1 << 15))
        found = self.stretch(length)
        if self.density == "absent":
            return "".join(self.dice.sample(found, len(found))).strip().ljust(len(found), "q")
        return with_edits(self.dice, found, self.dice.randint(0, len(found) // 12), found.strip())

    def usual_string(self) -> str:
        return self.string(self.dice.randint(*(12, 40) if self.kind.is_dna else (6, 24)))


# A pattern, and how many symbols of it tell a match from the rest of the text.
Shaped = tuple[str, int]


def plain(string: str) -> Shaped:
    return escaped(string), len(string)


def with_classes(source: Source) -> Shaped:
    string, dice = source.usual_string(), source.dice

    def widened(symbol: str) -> str:
        if not symbol.isalnum() or dice.random() > 0.25:
            return escaped(symbol)
        other = dice.choice([each for each in string if each.isalnum()])
        return dice.choice([f"[{symbol}{other}]", ".", "[0-9]" if symbol.isdigit() else r"\w"])
    return "".join(map(widened, string)), len(string) * 3 // 4


def with_middle(source: Source, middle: Callable[[int], str]) -> Shaped:
    string = source.string(source.dice.randint(12, 44))
    side = max(1, min(len(string) // 3, source.dice.randint(4, 12)))
    return (escaped(string[:side]) + middle(len(string) - 2 * side) + escaped(string[-side:]),
            2 * side)


def with_gap(source: Source) -> Shaped:
    filler = source.kind.letters if source.kind.is_dna else "."
    slack = source.dice.choice([0, 2, 4, 20])
    return with_middle(source, lambda gap: f"{filler}{{{max(gap - slack, 0)},{gap + slack}}}")


def with_loop(source: Source) -> Shaped:
    loops = ["(CA|[GT])+", "[ACG]*"] if source.kind.is_dna else [r"(\w+ )*", "[^,]+"]
    return with_middle(source, lambda _: source.dice.choice([".*", *loops]))


def with_branches(source: Source) -> Shaped:
    string, dice = source.usual_string(), source.dice
    size = max(3, -(-len(string) // dice.randint(1, 3)))
    groups = [[string[at:at + size], *(source.stretch(size)[:size]
                                       for _ in range(dice.randint(1, 4)))]
              for at in range(0, len(string), size)]
    return ("".join(f"({'|'.join(map(escaped, group))})" for group in groups)
            + dice.choice(["", escaped(string[0]) + "?"]),
            sum(min(map(len, group)) for group in groups))


def template(source: Source) -> Shaped:
    """As for dates and addresses: classes that repeat, and what stands between them."""
    def general(token: str) -> str:
        if not token.isalnum() or source.dice.random() < 0.3:
            return escaped(token)
        if token.isdigit():
            return f"[0-9]{{{len(token)}}}"
        if re.fullmatch(source.kind.letters + "+", token):
            return source.kind.letters + source.dice.choice(["+", f"{{{len(token)},12}}"])
        return r"\w+"
    string = source.usual_string()
    tokens = re.findall(r".{1,5}" if source.kind.is_dna else r"\d+|[^\W\d]{1,12}|.", string)
    return "".join(map(general, tokens)), len(tokens)


def with_assertion(source: Source) -> Shaped:
    pattern, length = plain(source.usual_string())
    forms = ["^%s", "%s$"] + ([] if source.kind.is_dna else [r"\b%s", r"\<%s", r"%s\b", r"\B%s"])
    return source.dice.choice(forms) % pattern, length


SHAPES: dict[str, Callable[[Source], Shaped]] = {
    "short": lambda source: plain(source.string(source.dice.randint(3, 12))),
    "phrase": lambda source: plain(source.string(source.dice.randint(13, 64))),
    "long": lambda source: plain(source.string(source.dice.choice([70, 130, 300, 1000]))),
    "classes": with_classes,
    "gap": with_gap,
    "loop": with_loop,
    "branches": with_branches,
    "template": template,
    "assertion": with_assertion,
}


def draw_patterns(draw: Draw, source: Source) -> int:
    """Returns the length of the shortest."""
    dice = source.dice
    draw.shape = pick(dice, {"short": 3, "phrase": 3, "list": 6} | {
        name: 1 if source.whole else 2 for name in SHAPES if name not in ("short", "phrase")})
    if draw.shape == "list":
        count = dice.choice([2, 5, 12, 30, 100, 400, 1000, 10_000])
        length = dice.choice([8, 12, 16, 24] if draw.kind.is_dna else [5, 8, 10, 16])
        spread = dice.choice([0, 6])
        has_classes = count <= 100 and dice.random() < 0.2
        shaped = []
        for number in range(count):
            source.within = min(source.within + 40, len(source.sample))
            if number == 100 and source.density == "dense":
                source.density = "rare"
            shaped.append(with_classes(source) if has_classes
                          else plain(source.string(length + dice.randint(0, spread))))
        draw.shape = f"list of {count}" + " with classes" * has_classes
    else:
        shaped = [SHAPES[draw.shape](source)]
    draw.patterns = [pattern for pattern, _ in shaped]
    return min(length for _, length in shaped)


def draw_limits(draw: Draw, dice: random.Random, errors: int) -> None:
    if draw.edits == "per-kind":
        kinds = dice.choice(["sid", "sid", "si", "sd", "sidt"])
        bounds = [f"{kind}<={dice.randint(1, min(errors, 12))}" for kind in kinds]
        limit = ",".join(bounds + [f"e<={errors}"] * (dice.random() < 0.5 or errors < 3))
        draw.patterns = [f"({pattern}){{{limit}}}" for pattern in draw.patterns]
        return
    symbols = re.findall(r"\\?.", draw.patterns[0])
    halves = "".join(symbols[:len(symbols) // 2]), "".join(symbols[len(symbols) // 2:])
    forms = ["{e<=%d}", "{s<=%d}", "{2i+2d+s<=%d}"]
    draw.patterns = [f"({halves[0]}){dice.choice(forms) % -(-errors // 2)}"
                     f"({halves[1]}){dice.choice(forms) % -(-errors // 2) * dice.randrange(2)}"]


def draw_edits(draw: Draw, dice: random.Random, length: int) -> None:
    errors = max(1, round(length * dice.choice([0.04, 0.08, 0.12, 0.16, 0.22, 0.3])))
    may_limit = "-B" not in draw.output and len(draw.patterns) <= 12 and length >= 6
    draw.edits = "exact" if length < 3 else pick(dice, {
        "exact": 2, "unit": 10, "priced": 3, "hamming": 2, "swaps": 2,
        "table": 0 if draw.kind.is_dna else 3, "per-kind": 3 * may_limit,
        "two limits": 4 * (may_limit and draw.shape in ("short", "phrase"))})
    draw.k = 0 if draw.edits in ("exact", "per-kind", "two limits") else errors
    if draw.edits == "priced":
        prices = dice.choice([(2, 2, 1), (1, 1, 2), (1, 2, 3), (3, 1, 2), (2, 2, 3), (7, 9, 5)])
        draw.prices = [f"-{kind}{price}" for kind, price in zip("IDS", prices)]
        draw.k = errors * min(prices) + dice.randint(0, min(prices) - 1 + (length > 5))
    elif draw.edits == "hamming":
        draw.prices = ["-Inone", "-Dnone"]
    elif draw.edits == "swaps":
        draw.prices = ["-T1"]
    elif draw.edits == "table":
        draw.prices = ["--costs", str(TABLES / dice.choice(["ocr.json", "keyboard.json"]))]
        draw.k = errors + dice.randint(0, errors)
    elif draw.edits in ("per-kind", "two limits"):
        draw_limits(draw, dice, errors)
    if "-B" in draw.output and (draw.k == 0 or dice.random() < 0.7):
        draw.k = None


def draw_search(build: Path, seed: int, number: int) -> Draw:
    dice = random.Random(f"{seed} {number}")
    kind = dice.choices(KINDS, [kind.weight for kind in KINDS])[0]
    density = pick(dice, {"absent": 1, "rare": 2, "dense": 1})
    source = Source(dice, kind, opening(build, kind.recipe), density)
    draw = Draw(number, kind)
    # One line has one answer, and to print records is no part of searching them.
    by_lines = not kind.is_one_line and not kind.delimiter
    draw.output = pick(dice, {
        "-c": 0 if kind.is_one_line else 9, "": by_lines, "-s": 3 * by_lines, "-B -s": 2 * by_lines,
        "-o -b": 2, "-o -b -s": 2, "-B -o -s": kind.is_one_line}).split()
    source.whole = pick(dice, {
        "": 12, "-w": 0 if kind.is_dna else 3, "-x": by_lines * (8 if kind.name == "words" else 1)})
    draw.matching = ["-i"] * (dice.random() < 0.15) + source.whole.split()
    draw_edits(draw, dice, draw_patterns(draw, source))
    draw.name = f"{number}: {draw.shape}, {draw.edits}, {density}, {kind.name}"
    return draw
