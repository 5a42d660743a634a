"""Patterns and matches. The searches and the groups come from the extension's classes."""

import functools
import itertools
import operator
import sys
import time
import types
from collections.abc import Callable, Iterator, Mapping
from typing import Any, AnyStr, NamedTuple, NoReturn

from . import _core
from ._flags import RegexFlag
from ._options import DEFAULTS, Options, amount, read_options
from ._source import FLAG, Source, compile_marked, compile_sources, read_flags, read_source
from ._template import Template
from ._text import STR, decode, sliceable

CACHED_PATTERNS = 512


class Edit(NamedTuple):
    """One edit: the pattern has `wanted`, and the text has `found`, from `start` to `end`."""

    kind: str  # "ins", "del", "sub", "swap", or "rule" for a rule of a cost table
    start: int
    end: int
    wanted: Any
    found: Any
    cost: int


class Match(_core.Match[AnyStr]):
    """What a search found. Its groups and edits are worked out when they are first asked for."""

    __module__ = "arex"
    __slots__ = ("_script",)
    _script: tuple[tuple[Edit, ...], Any]

    @property
    def re(self) -> "Pattern[AnyStr]":
        """The pattern that matched."""
        pattern: Pattern[AnyStr] = self._searcher._member(self._number)
        return pattern

    @property
    def index(self) -> int | None:
        """The place of that pattern in the `Set` that was searched for, or None."""
        index: int | None = self._searcher._index(self._number)
        return index

    def _aligned(self) -> tuple[tuple[Edit, ...], Any]:
        if not hasattr(self, "_script"):
            edits, word, is_marked = self._align()
            text = functools.partial(decode, reading=self.re._source.reading, is_marked=is_marked)
            self._script = (tuple(Edit(kind, start, end, text(wanted), text(found), cost)
                                  for kind, start, end, wanted, found, cost in edits), text(word))
        return self._script

    @property
    def edits(self) -> tuple[Edit, ...]:
        """The edits of one cheapest alignment, in the order of the text."""
        return self._aligned()[0]

    @property
    def word(self) -> AnyStr:
        """The text as the pattern would have it: the match with its edits undone."""
        word: AnyStr = self._aligned()[1]
        return word

    @property
    def regs(self) -> tuple[tuple[int, int], ...]:
        """The span of every group, from 0 on."""
        return tuple(map(self.span, range(self.re.groups + 1)))

    def expand(self, template: AnyStr) -> AnyStr:
        """Return the template with its escapes and groups filled in, as `sub` would."""
        expanded: AnyStr = self.re._template(template)(self)
        return expanded

    def __repr__(self) -> str:
        return f"<arex.Match object; span={self.span()}, match={self[0]!r:.50}, cost={self.cost}>"

    def __copy__(self) -> "Match[AnyStr]":
        return self

    def __deepcopy__(self, memo: object) -> "Match[AnyStr]":
        return self

    def __reduce__(self) -> NoReturn:
        raise TypeError("a Match cannot be pickled; keep its span, cost or groups instead")


class Pattern(_core.Searcher[AnyStr]):
    """A compiled pattern, as `compile` makes it. It can be pickled, and shared between threads."""

    __module__ = "arex"
    __slots__ = ("_source", "_options", "_key", "_names", "__weakref__")
    _source: Source
    _options: Options
    _key: tuple[Any, int, int, Options]
    _names: tuple[str | None, ...]

    def __new__(cls, pattern: AnyStr, flags: int, k: int, options: Options) -> "Pattern[AnyStr]":
        source = read_source(pattern, flags, k)
        engine = compile_sources([source], options, is_set=False)
        self: Pattern[AnyStr]
        self = super().__new__(cls, engine, Match, source.reading, source.has_dollar)
        self._source, self._options, self._names = source, options, engine.group_names
        self._key = pattern, flags, k, options
        return self

    @property
    def pattern(self) -> AnyStr:
        """The pattern as it was given."""
        pattern: AnyStr = self._source.pattern
        return pattern

    @property
    def flags(self) -> int:
        """The flags that were given, those that the pattern opens with, and UNICODE as in `re`."""
        source = self._source
        is_unicode = source.reading == STR and not source.flags & FLAG["ASCII"]
        return source.flags | FLAG["UNICODE"] * is_unicode

    @property
    def groups(self) -> int:
        """The number of groups."""
        return len(self._names) - 1

    @property
    def groupindex(self) -> Mapping[str, int]:
        """The number of each named group. If branches share a name, it is that of the first."""
        numbers: dict[str, int] = {}
        for number, name in enumerate(self._names):
            if name:
                numbers.setdefault(name, number)
        return types.MappingProxyType(numbers)

    def findall(self, string: Any, pos: int | None = None, endpos: int | None = None,
                overlapped: bool = False, *, concurrent: object = None,
                timeout: float | None = None) -> list[Any]:
        """Return the texts of the matches of `finditer`; or of their group, or tuples of groups."""
        matches = self._matches(string, pos, endpos, overlapped, 0, timeout)
        if self.groups == 0:
            return [match[0] for match in matches]
        empty = self.pattern[:0]
        if self.groups == 1:
            return [match[1] or empty for match in matches]
        return [match.groups(empty) for match in matches]

    def sub(self, repl: AnyStr | Callable[[Match[AnyStr]], AnyStr], string: Any, count: int = 0,
            pos: int | None = None, endpos: int | None = None, *, concurrent: object = None,
            timeout: float | None = None) -> AnyStr:
        """Return the string with the matches of `finditer` replaced; with `count`, only so many.

        `repl` is a template as in `re`, or a function from a match to its replacement.
        """
        return self.subn(repl, string, count, pos, endpos, timeout=timeout)[0]

    def subn(self, repl: AnyStr | Callable[[Match[AnyStr]], AnyStr], string: Any, count: int = 0,
             pos: int | None = None, endpos: int | None = None, *, concurrent: object = None,
             timeout: float | None = None) -> tuple[AnyStr, int]:
        """Return what `sub` does, and the number of replacements."""
        replace: Any = repl if callable(repl) else self._template(repl)
        matches = self._matches(string, pos, endpos, False, count, timeout)
        text, empty, end = sliceable(string), self.pattern[:0], 0
        pieces: list[Any] = []
        for match in matches:
            replacement = replace(match)
            pieces += text[end:match.start()], empty if replacement is None else replacement
            end = match.end()
        return empty.join([*pieces, text[end:]]), len(pieces) // 2

    def split(self, string: Any, maxsplit: int = 0, *, concurrent: object = None,
              timeout: float | None = None) -> list[Any]:
        """Return the texts between the matches of `finditer`, with their groups in between."""
        matches = self._matches(string, None, None, False, maxsplit, timeout)
        text, empty, end = sliceable(string), self.pattern[:0], 0
        pieces: list[Any] = []
        for match in matches:
            pieces.append(empty + text[end:match.start()])
            pieces += match.groups()
            end = match.end()
        return [*pieces, empty + text[end:]]

    def _matches(self, string: Any, pos: int | None, endpos: int | None, overlapped: bool,
                 most: int, timeout: float | None) -> Iterator[Match[AnyStr]]:
        """As in `re`, a `most` of 0 is no bound. The time of the caller's loop counts too."""
        most, started = operator.index(most), time.monotonic()
        matches = self.finditer(string, pos, endpos, overlapped, timeout=timeout)
        if most:
            matches = itertools.islice(matches, min(max(most, 0), sys.maxsize))
        return matches if timeout is None else until(started + float(timeout), matches)

    def _template(self, template: AnyStr) -> Template:
        if isinstance(template, str) != isinstance(self.pattern, str):
            raise TypeError(f"a {type(self.pattern).__name__} pattern cannot have a replacement "
                            f"of type {type(template).__name__}")
        return Template(template, self.groups, self.groupindex)

    def _compile_marked(self) -> _core.Engine | None:
        return compile_marked([self._source], self._options, is_set=False)

    def _member(self, number: int) -> "Pattern[AnyStr]":
        return self

    def _index(self, number: int) -> None:
        return None

    def __eq__(self, other: object) -> bool:
        return (isinstance(other, Pattern) and self._source.reading == other._source.reading
                and self._key == other._key)

    def __hash__(self) -> int:
        return hash(self._key)

    def __reduce__(self) -> tuple[Any, ...]:
        return Pattern, self._key

    def __copy__(self) -> "Pattern[AnyStr]":
        return self

    def __deepcopy__(self, memo: object) -> "Pattern[AnyStr]":
        return self

    def __repr__(self) -> str:
        pattern, flags, k, options = self._key
        arguments = [f"{pattern!r:.200}"]
        if flags:
            arguments.append("|".join(f"arex.{flag.name}" for flag in RegexFlag if flags & flag))
        if k:
            arguments.append(f"k={k if k <= _core.MAX_PRICE else None}")
        return f"arex.compile({', '.join(arguments + ['...'] * (options != DEFAULTS))})"


def until(deadline: float, matches: Iterator[Match[AnyStr]]) -> Iterator[Match[AnyStr]]:
    for match in matches:
        if time.monotonic() > deadline:
            raise TimeoutError("the search timed out")
        yield match


cached_pattern: "functools._lru_cache_wrapper[Pattern[Any]]"
cached_pattern = functools.lru_cache(maxsize=CACHED_PATTERNS, typed=True)(Pattern)


def pattern_for(pattern: AnyStr | Pattern[AnyStr], flags: int, k: int | None = 0,
                **keywords: Any) -> Pattern[AnyStr]:
    if isinstance(pattern, Pattern):
        if flags or k != 0 or keywords and read_options(**keywords) != DEFAULTS:
            raise ValueError("flags and options cannot be given with a compiled pattern")
        return pattern
    if not isinstance(pattern, (str, bytes)):
        raise TypeError(f"a pattern must be a str or bytes, not {type(pattern).__name__}")
    return cached_pattern(pattern, read_flags(flags), amount(k, "k"),
                          read_options(**keywords) if keywords else DEFAULTS)
