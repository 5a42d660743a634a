"""Sets of patterns.

A set of libarex has one choice of flags, and reads either marked texts or plain ones. So patterns
that differ in that go into different parts, whose answers are merged. Most sets have one part.
"""

import heapq
import operator
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, AnyStr, Generic

from . import _core
from ._error import error
from ._options import Options, amount, read_options
from ._pattern import Match, Pattern, cached_pattern
from ._source import Source, compile_marked, compile_sources, read_flags, read_source


def member(source: Source, flags: int, options: Options) -> Pattern[Any]:
    return cached_pattern(source.pattern, flags, source.k, options)


class Part(_core.Searcher[AnyStr]):
    __slots__ = ("indices", "sources", "flags", "options")
    indices: list[int]
    sources: list[Source]
    flags: int
    options: Options

    def __new__(cls, indices: list[int], sources: list[Source], flags: int,
                options: Options) -> "Part[AnyStr]":
        try:
            engine = compile_sources(sources, options, is_set=True)
        except error as fault:
            fault.index = None if fault.index is None else indices[fault.index]
            raise
        self: Part[AnyStr]
        self = super().__new__(cls, engine, Match, sources[0].reading, sources[0].has_dollar)
        self.indices, self.sources, self.flags, self.options = indices, sources, flags, options
        return self

    def _compile_marked(self) -> _core.Engine | None:
        return compile_marked(self.sources, self.options, is_set=True)

    def _member(self, number: int) -> Pattern[AnyStr]:
        return member(self.sources[number], self.flags, self.options)

    def _index(self, number: int) -> int:
        return self.indices[number]


class Set(Generic[AnyStr]):
    """A list of patterns that are searched for at once, which is much faster than one by one.

    Each gives the matches that it would give alone. A match's `index` is the place of its pattern
    in the list, and `re` is that pattern. The flags and keywords are those of `compile`, but `k`
    may also be a list with a bound for each pattern. A set can be pickled, and shared between
    threads.
    """

    __module__ = "arex"

    def __init__(self, patterns: Iterable[AnyStr], flags: int = 0, *,
                 k: int | None | Sequence[int | None] = 0, **options: Any) -> None:
        if isinstance(patterns, (str, bytes)):
            raise TypeError("a Set takes a list of patterns, not one")
        listed = list(patterns)
        ks = list(k) if isinstance(k, Iterable) else [k] * len(listed)
        if len(ks) != len(listed):
            raise ValueError(f"there are {len(listed)} patterns, but {len(ks)} values of k")
        self.__setstate__((listed, read_flags(flags), [amount(each, "k") for each in ks],
                           read_options(**options)))

    def __getstate__(self) -> tuple[Any, ...]:
        return self.patterns, self._flags, [source.k for source in self._sources], self._options

    def __setstate__(self, state: tuple[Any, int, list[int], Options]) -> None:
        patterns, self._flags, ks, self._options = state
        sources = [read_source(pattern, self._flags, k) for pattern, k in zip(patterns, ks)]
        if len({source.reading for source in sources}) > 1:
            raise TypeError("the patterns of a Set must be all str or all bytes")
        alike: dict[tuple[int, bool, bool], list[int]] = {}
        for index, source in enumerate(sources):
            key = source.library_flags, source.has_dollar, source.may_see_lines
            alike.setdefault(key, []).append(index)
        self._sources = sources
        self._parts: list[Part[AnyStr]] = [
            Part(indices, [sources[index] for index in indices], self._flags, self._options)
            for indices in alike.values()]

    @property
    def patterns(self) -> list[AnyStr]:
        """The patterns as they were given."""
        return [source.pattern for source in self._sources]

    def __len__(self) -> int:
        return len(self._sources)

    def __getitem__(self, index: int) -> Pattern[AnyStr]:
        """One of the patterns, compiled alone."""
        return member(self._sources[operator.index(index)], self._flags, self._options)

    def search(self, string: Any, *, timeout: float | None = None) -> Match[AnyStr] | None:
        """Return the cheapest match of any pattern; then the leftmost, longest and first listed."""
        if len(self._parts) == 1:
            return self._parts[0].search(string, timeout=timeout)
        found = [match for part in self._parts if (match := part.search(string, timeout=timeout))]
        found.sort(key=lambda match: (match.cost, match.start(), -match.end(), match.index))
        return found[0] if found else None

    def search_each(self, string: Any, *, timeout: float | None = None) -> list[Match[AnyStr]]:
        """Return the best match of each pattern that has one, in the order of the list."""
        return sorted((match for part in self._parts
                       for match in part._best_of_each(string, timeout=timeout)),
                      key=lambda match: match.index or 0)

    def finditer(self, string: Any, overlapped: bool = False, *,
                 timeout: float | None = None) -> Iterator[Match[AnyStr]]:
        """Iterate over what `finditer` gives for each pattern, by start, end and index.

        The matches of different patterns may overlap.
        """
        found = [part.finditer(string, overlapped=overlapped, timeout=timeout)
                 for part in self._parts]
        if len(found) == 1:
            return found[0]
        return iter(heapq.merge(*found, key=lambda match: (match.span(), match.index)))

    def __repr__(self) -> str:
        return f"<arex.Set of {len(self)} patterns>"
