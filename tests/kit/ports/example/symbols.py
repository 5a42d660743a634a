"""Symbols, and sets of them.

A symbol is a number: a code point, a byte under the flag `bytes`, or STRAY plus a byte that is not
UTF-8. A set is the ascending list of the places where membership changes, so (97, 100) is a to c.

Under `icase` every set takes in the other cases of its members. The text is then never folded,
and nothing else in the port needs to know of case.
"""
import json
from bisect import bisect
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, Iterable

Set = tuple[int, ...]

STRAY = 0x110000
ASCII: Set = (0, 0x80)
BYTES: Set = (0, 0x100)
CODE_POINTS_AND_STRAYS: Set = (0, 0xD800, 0xE000, STRAY, STRAY + 0x80, STRAY + 0x100)


def has(members: Set, symbol: int) -> bool:
    return bisect(members, symbol) % 2 == 1


def from_ranges(ranges: Iterable[tuple[int, int]]) -> Set:
    """Each range is from its first symbol up to, but without, its second."""
    edges: list[int] = []
    for low, end in sorted(ranges):
        if edges and low <= edges[-1]:
            edges[-1] = max(edges[-1], end)
        else:
            edges += [low, end]
    return tuple(edges)


def union(*sets: Set) -> Set:
    return from_ranges(pair for members in sets for pair in zip(members[::2], members[1::2]))


@lru_cache(maxsize=4096)
def both(one: Set, other: Set) -> Set:
    edges: list[int] = []
    for edge in sorted({*one, *other}):
        if (has(one, edge) and has(other, edge)) != (len(edges) % 2 == 1):
            edges.append(edge)
    return tuple(edges)


def without(one: Set, other: Set) -> Set:
    return both(one, (-1, *other))  # one more edge, before all others, turns a set inside out


@cache
def unicode_data() -> Any:
    """The corpus is in a folder above this file, in the source and when installed."""
    paths = (folder / "corpus" / "unicode.json" for folder in Path(__file__).resolve().parents)
    return json.loads(next(path for path in paths if path.exists()).read_bytes())


def loosely(name: str) -> str:
    return name.lower().replace(" ", "").replace("_", "").replace("-", "")


@cache
def named_sets() -> dict[tuple[str, str], Set]:
    """By kind and name."""
    return {(entry["kind"], loosely(name)):
            tuple(edge for low, high in entry["ranges"] for edge in (low, high + 1))
            for entry in unicode_data()["sets"] for name in entry["names"]}


@cache
def cases(only_ascii: bool) -> dict[int, list[int]]:
    """For each symbol that has other cases, all that fold as it does."""
    alike: dict[int, list[int]] = {}
    for symbol, folded in unicode_data()["foldings"]:
        if has(ASCII, symbol) or not only_ascii:
            alike.setdefault(folded, [folded]).append(symbol)
    return {symbol: group for group in alike.values() for symbol in group}


@lru_cache(maxsize=4096)
def with_cases(members: Set, only_ascii: bool) -> Set:
    return union(members, *((other, other + 1) for symbol, group in cases(only_ascii).items()
                            if has(members, symbol) for other in group))


@dataclass(frozen=True)
class Alphabet:
    """What the flags `bytes` and `icase` make of symbols."""
    is_bytes: bool
    icase: bool

    @property
    def everything(self) -> Set:
        return BYTES if self.is_bytes else CODE_POINTS_AND_STRAYS

    def decode(self, data: bytes) -> list[int]:
        if self.is_bytes:
            return list(data)
        # Python hands over each byte that is not UTF-8 as U+DC00 plus that byte.
        points = map(ord, data.decode("utf-8", "surrogateescape"))
        return [point - 0xDC00 + STRAY if 0xDC80 <= point <= 0xDCFF else point for point in points]

    def width(self, symbol: int) -> int:
        """In bytes."""
        return 1 if self.is_bytes or symbol >= STRAY else len(chr(symbol).encode())

    def one(self, symbol: int) -> Set:
        alike = cases(self.is_bytes).get(symbol, [symbol]) if self.icase else [symbol]
        return from_ranges((member, member + 1) for member in alike)

    def listed(self, members: Set) -> Set:
        members = both(members, self.everything)
        return with_cases(members, self.is_bytes) if self.icase else members

    def named(self, kind: str, name: str) -> Set | None:
        """Without other cases."""
        members = named_sets().get((kind, name))
        return both(members, ASCII) if members and self.is_bytes else members
