"""Families that probe the edges of classes and of case folding. families.py says what one is."""
import itertools
import json
from pathlib import Path
from typing import Iterable

from families import Family, request

UNICODE = json.loads((Path(__file__).resolve().parents[2] / "corpus/unicode.json").read_bytes())
FOLDINGS: dict[int, int] = dict(UNICODE["foldings"])
CASED = sorted({*FOLDINGS, *FOLDINGS.values()})
POSIX = [f"[:{entry['names'][0]}:]" for entry in UNICODE["sets"] if entry["kind"] == "class"]
SHORT = {"word": "w", "space": "s", "digit": "d"}
ASCII = "".join(map(chr, range(128)))


def string(points: Iterable[int]) -> str:
    return "".join(chr(point) for point in points
                   if 0 <= point <= 0x10FFFF and not 0xD800 <= point <= 0xDFFF)


def ranges_of(name: str) -> list[list[int]]:
    return next(list(entry["ranges"]) for entry in UNICODE["sets"] if entry["names"][0] == name)


def edges_of(ranges: list[list[int]]) -> tuple[str, str]:
    """The symbols just inside the ranges, and those just outside."""
    return (string(sorted({point for pair in ranges for point in pair})),
            string(sorted({point for low, high in ranges for point in (low - 1, high + 1)})))


def class_edges() -> Family:
    why = "a class from other data, or of another version of Unicode"
    for entry in UNICODE["sets"]:
        name = entry["names"][0]
        inside, outside = edges_of(entry["ranges"])
        spelled = f"[:{name}:]" if entry["kind"] == "class" else rf"\p{{{name}}}"
        if entry["kind"] == "class" or entry["kind"] == "binary" or len(name) == 1:
            yield f"{name}-match", why, request("match", f"[{spelled}]*![^{spelled}]*",
                                                f"{inside}!{outside}")
        alone = f"[{spelled}]" if entry["kind"] == "class" else spelled
        yield name, why, request("all", f"{alone}+", inside + outside + "a")
    numbers = "".join(edges_of(ranges_of("N")))
    for name, letter in SHORT.items():
        inside, outside = edges_of(ranges_of(name))
        text = inside + outside + numbers + "\x1c\x1f\x85\u180e\u200b\u200c\u200d\u203f\ufeff"
        for escape in letter, letter.upper():
            yield f"escape-{escape}", why, request("all", rf"\{escape}+", text)
    inside, outside = edges_of(ranges_of("word"))
    for op in "ends", "all":
        yield (f"boundary-{op}", "a word boundary has the word symbols of \\w",
               request(op, r"\b.", inside + outside))


def class_names() -> Family:
    spelled = [(rf"\p{{{name}}}", member) for entry in UNICODE["sets"] for name in entry["names"]
               if entry["kind"] != "class" for member in edges_of(entry["ranges"])[0][-1:]]
    for at in range(0, len(spelled), 16):
        names, members = zip(*spelled[at:at + 16])
        yield str(at), "a name or an alias of a property", request("match", "".join(names),
                                                                   "".join(members))


def unassigned() -> Family:
    """Blocks start at multiples of 16, so a new one is met even where it touches no old one."""
    points = [point for low, high in ranges_of("Cn") for point in range(low, high + 1)
              if point % (16 if point < 0x34000 else 0x8000) == 1]
    for name, pattern in {"category": r"\P{Cn}", "script": r"\P{Zzzz}", "word": r"\w",
                          "letter": r"\pL", "graph": "[[:graph:]]"}.items():
        yield (name, "a later Unicode assigns some of these",
               request("best", pattern, string(points)))
    planes = string(plane << 16 | low for plane in range(17) for low in (0, 0x41, 0x61, 0xFFFF))
    for name, pattern in {"dot": ".", "a": "a", "negated": "[^a]", "private": r"\p{Co}",
                          "astral": r"[\x{10000}-\x{10ffff}]"}.items():
        yield (f"planes-{name}", "symbols that differ only in their plane",
               request("ends", pattern, planes, flags=["icase"]))


def ascii_classes() -> Family:
    members = POSIX + [rf"\{letter}" for letter in "wWsSdD"] + ["@-C", "X-b", "y-~"]
    for member, caret, flags in itertools.product(members, ("", "^"), ("", "icase", "bytes")):
        text: str | bytes = bytes(range(256)) if flags == "bytes" else ASCII
        name = "-".join(filter(None, [caret and "not", member.strip("[:]\\"), flags]))
        yield name, "a class against every symbol", request("all", f"[{caret}{member}]+", text,
                                                            flags=flags.split())


def brackets() -> Family:
    why = "members and ranges that touch, overlap or leave a gap of one"
    for size, caret in itertools.product((2, 3), ("", "^")):
        for members in map("".join, itertools.combinations("abcde", size)):
            yield (f"{caret and 'not-'}{members}", why,
                   request("ends", f"[{caret}{members}]", "`abcdef"))
    ranges = ["-".join(ends) for ends in itertools.combinations("bcdef", 2)]
    for number, (one, other) in enumerate(itertools.permutations(ranges, 2)):
        yield (one + other, why,
               request("all", f"[{'^' * (number % 2)}{one}{other}]", "abcdefg"))
    for name, members in {"first": r"\x00", "second": r"\x01", "last": r"\x7f",
                          "but-last": "~"}.items():
        yield f"not-{name}", why, request("ends", f"[^{members}]", "\0\1\2}~\x7f")
    top = "\0\ud7ff\ue000\U0010fffe\U0010ffff".encode() + b"\x80\xff"
    for name, members in {"top": r"\x{10ffff}", "below-top": r"\x00-\x{10fffe}",
                          "all": r"\x00-\x{10ffff}", "surrogates": r"\x{d7ff}-\x{e000}"}.items():
        yield f"not-{name}", why, request("ends", f"[^{members}]", top)


# Lower-casing, upper-casing, full folding or a later Unicode makes each of these pairs alike.
UNLIKE = ("iİ", "Iı", "iı", "Iİ", "sß", "\u0390\u1fd3", "\u03b0\u1fe3", "ﬅﬆ", "\u1c89\u1c8a",
          "ɤ\ua7cb", "\ua7cc\ua7cd", "\ua7da\ua7db", "ƛ\ua7dc", "\U00010d50\U00010d70", "×÷", "ßÿ",
          "\ua7d2\ua7d3", "\U00016ea0\U00016ebb", "éE", "Ａa", "ʼŉ", "jǰ")


def foldings() -> Family:
    pairs = sorted(FOLDINGS.items())
    for at in range(0, len(pairs), 64):
        others, folded = map(string, zip(*pairs[at:at + 64]))
        why = "each simple case folding"
        yield f"{at}-pattern", why, request("match", others, folded, flags=["icase"])
        yield f"{at}-text", why, request("best", folded, others, flags=["icase"])
        yield f"{at}-bracket", why, request("all", f"[{others}]+", folded + others + string(
            point + 1 for point, _ in pairs[at:at + 64]), flags=["icase"])
    unlike = [(pair[first], pair[1 - first]) for first in (0, 1) for pair in UNLIKE]
    for (one, other), form in itertools.product(unlike, ("{}", "[{}]")):
        yield (f"{ord(one):x}-is-not-{ord(other):x}{'-bracket' * (form != '{}')}",
               "symbols that simple case folding keeps apart",
               request("ends", form.format(one), other + one, flags=["icase"]))
    classes = {"upper": "[[:upper:]]", "not-lower": "[^[:lower:]]", "Lu": r"\p{Lu}",
               "not-Ll": r"\P{Ll}", "Lt": r"\p{Lt}", "Greek": r"\p{Greek}", "M": r"\pM",
               "ASCII": r"\p{ASCII}", "a-z": "[a-z]", "not-A-Z": "[^A-Z]", "not-word": r"\W",
               "wide-range": r"[\x{100}-\x{2fff}]"}
    for name, pattern in classes.items():
        yield (f"class-{name}", "a class takes in the other cases of its members",
               request("all", pattern + "+", string(CASED) + "ıİĸª", flags=["icase"]))


FAMILIES = {"class-edge": class_edges, "class-name": class_names, "unassigned": unassigned,
            "class-ascii": ascii_classes, "bracket": brackets, "folding": foldings}
