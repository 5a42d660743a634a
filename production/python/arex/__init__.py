"""Approximate regular expressions, with the interface of `re` and the limits of `regex`.

    >>> import arex
    >>> match = arex.search("(?i)(?P<word>colou?r){e<=1}", "The KOLOR red")
    >>> match["word"], match.span(), match.cost
    ('KOLOR', (4, 9), 1)

A search gives the cheapest match, and of those the leftmost and then the longest. Every function
that takes a pattern also takes the keywords of `compile`.
"""

import re as _re
from collections.abc import Callable, Iterator, Mapping
from typing import Any, AnyStr

from . import _core
from ._error import error
from ._flags import RegexFlag
from ._options import CostTable
from ._pattern import Edit, Match, Pattern, cached_pattern, pattern_for
from ._set import Set

__version__ = _core.VERSION
__all__ = [
    "compile", "search", "match", "fullmatch", "finditer", "findall", "sub", "subn", "split",
    "escape", "purge", "error", "Pattern", "Match", "Edit", "Set", "RegexFlag", "NOFLAG", "A",
    "ASCII", "I", "IGNORECASE", "M", "MULTILINE", "S", "DOTALL", "U", "UNICODE", "X", "VERBOSE",
    "B", "BESTMATCH", "E", "ENHANCEMATCH", "V0", "VERSION0", "LITERAL", "INFIX", "NEWLINE",
    "WHOLE_WORDS", "WHOLE_LINES", "DOLLAR_ENDONLY", "UTF8"]

NOFLAG = RegexFlag.NOFLAG
A = ASCII = RegexFlag.ASCII
I = IGNORECASE = RegexFlag.IGNORECASE  # noqa: E741
M = MULTILINE = RegexFlag.MULTILINE
S = DOTALL = RegexFlag.DOTALL
U = UNICODE = RegexFlag.UNICODE
X = VERBOSE = RegexFlag.VERBOSE
B = BESTMATCH = RegexFlag.BESTMATCH
E = ENHANCEMATCH = RegexFlag.ENHANCEMATCH
V0 = VERSION0 = RegexFlag.VERSION0
LITERAL = RegexFlag.LITERAL
INFIX = RegexFlag.INFIX
NEWLINE = RegexFlag.NEWLINE
WHOLE_WORDS = RegexFlag.WHOLE_WORDS
WHOLE_LINES = RegexFlag.WHOLE_LINES
DOLLAR_ENDONLY = RegexFlag.DOLLAR_ENDONLY
UTF8 = RegexFlag.UTF8


def compile(pattern: AnyStr | Pattern[AnyStr], flags: int = 0, *, k: int | None = 0,
            insertion: int | None = 1, deletion: int | None = 1, substitution: int | None = 1,
            swap: int | None = None, table: CostTable | None = None,
            tables: Mapping[str, CostTable] | None = None,
            memory_limit: int = _core.DEFAULT_MEMORY_LIMIT) -> Pattern[AnyStr]:
    """Compile a pattern, or raise `error`.

    `k` is the most that edits to the whole pattern may cost, besides those that its own limits such
    as {e<=1} allow; None is no bound. `insertion`, `deletion`, `substitution` and `swap` are the
    prices of those edits, and None forbids the kind.

    In place of prices, `table` may give a cost table, such as
    {"ins": 2, "del": 2, "sub": 2, "rules": [("m", "rn", 1)]}. `tables` names cost tables for limits
    such as {@ocr<=2}. `memory_limit` is the most bytes that one search may take.
    """
    if table is tables is swap is None and (insertion, deletion, substitution,
                                            memory_limit) == (1, 1, 1, _core.DEFAULT_MEMORY_LIMIT):
        return pattern_for(pattern, flags, k)
    return pattern_for(pattern, flags, k, insertion=insertion, deletion=deletion,
                       substitution=substitution, swap=swap, table=table, tables=tables,
                       memory_limit=memory_limit)


def search(pattern: AnyStr | Pattern[AnyStr], string: Any, flags: int = 0,
           pos: int | None = None, endpos: int | None = None, *, concurrent: object = None,
           timeout: float | None = None, **options: Any) -> Match[AnyStr] | None:
    """Return the cheapest match, then the leftmost, then the longest; or None."""
    return pattern_for(pattern, flags, **options).search(string, pos, endpos, timeout=timeout)


def match(pattern: AnyStr | Pattern[AnyStr], string: Any, flags: int = 0,
          pos: int | None = None, endpos: int | None = None, *, concurrent: object = None,
          timeout: float | None = None, **options: Any) -> Match[AnyStr] | None:
    """Return the cheapest, then longest, match at the start or at `pos`; or None."""
    return pattern_for(pattern, flags, **options).match(string, pos, endpos, timeout=timeout)


def fullmatch(pattern: AnyStr | Pattern[AnyStr], string: Any, flags: int = 0,
              pos: int | None = None, endpos: int | None = None, *, concurrent: object = None,
              timeout: float | None = None, **options: Any) -> Match[AnyStr] | None:
    """Return the cheapest match of the whole string, or None."""
    return pattern_for(pattern, flags, **options).fullmatch(string, pos, endpos, timeout=timeout)


def finditer(pattern: AnyStr | Pattern[AnyStr], string: Any, flags: int = 0,
             pos: int | None = None, endpos: int | None = None, overlapped: bool = False, *,
             concurrent: object = None, timeout: float | None = None,
             **options: Any) -> Iterator[Match[AnyStr]]:
    """Iterate over the matches that are not empty, as `Pattern.finditer` does."""
    compiled = pattern_for(pattern, flags, **options)
    return compiled.finditer(string, pos, endpos, overlapped, timeout=timeout)


def findall(pattern: AnyStr | Pattern[AnyStr], string: Any, flags: int = 0, pos: int | None = None,
            endpos: int | None = None, overlapped: bool = False, *, concurrent: object = None,
            timeout: float | None = None, **options: Any) -> list[Any]:
    """Return the texts of the matches of `finditer`; or of their group, or tuples of groups."""
    compiled = pattern_for(pattern, flags, **options)
    return compiled.findall(string, pos, endpos, overlapped, timeout=timeout)


def sub(pattern: AnyStr | Pattern[AnyStr], repl: AnyStr | Callable[[Match[AnyStr]], AnyStr],
        string: Any, count: int = 0, flags: int = 0, pos: int | None = None,
        endpos: int | None = None, *, concurrent: object = None, timeout: float | None = None,
        **options: Any) -> AnyStr:
    """Return the string with the matches of `finditer` replaced, as `Pattern.sub` does."""
    compiled = pattern_for(pattern, flags, **options)
    return compiled.sub(repl, string, count, pos, endpos, timeout=timeout)


def subn(pattern: AnyStr | Pattern[AnyStr], repl: AnyStr | Callable[[Match[AnyStr]], AnyStr],
         string: Any, count: int = 0, flags: int = 0, pos: int | None = None,
         endpos: int | None = None, *, concurrent: object = None, timeout: float | None = None,
         **options: Any) -> tuple[AnyStr, int]:
    """Return what `sub` does, and the number of replacements."""
    compiled = pattern_for(pattern, flags, **options)
    return compiled.subn(repl, string, count, pos, endpos, timeout=timeout)


def split(pattern: AnyStr | Pattern[AnyStr], string: Any, maxsplit: int = 0, flags: int = 0, *,
          concurrent: object = None, timeout: float | None = None, **options: Any) -> list[Any]:
    """Return the texts between the matches of `finditer`, with their groups in between."""
    return pattern_for(pattern, flags, **options).split(string, maxsplit, timeout=timeout)


def escape(pattern: AnyStr) -> AnyStr:
    """Return a pattern in which every symbol of this string stands for itself."""
    return _re.escape(pattern)


def purge() -> None:
    """Forget the patterns that were compiled lately, and free what they have learnt."""
    cached_pattern.cache_clear()
