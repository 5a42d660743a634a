"""From a pattern and Python's flags to what libarex compiles.

The pattern is passed on as it is written, so that an error can point into it. What `re` does in
another way than arex's standard is asked for by inline flags, which are put in front.
"""

import functools
import operator
import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from . import _core
from ._error import error
from ._flags import RegexFlag
from ._options import DEFAULTS, Options, Table
from ._text import BYTES, STR, UTF8_BYTES, encode

# Plain ints, since arithmetic on an enum takes longer than compiling a short pattern does.
FLAG = {name: int(flag) for name, flag in RegexFlag.__members__.items()}
KNOWN_FLAGS = sum(set(FLAG.values()))
LIBRARY_FLAGS = {FLAG["I"]: _core.ICASE, FLAG["A"]: _core.ASCII, FLAG["LITERAL"]: _core.LITERAL,
                 FLAG["INFIX"]: _core.INFIX, FLAG["NEWLINE"]: _core.NEWLINE,
                 FLAG["WHOLE_WORDS"]: _core.WHOLE_WORDS, FLAG["WHOLE_LINES"]: _core.WHOLE_LINES}
NO_FINAL_NEWLINE = FLAG["LITERAL"] | FLAG["NEWLINE"] | FLAG["DOLLAR_ENDONLY"]
OPENING_FLAGS = re.compile(r"\(\?((?:[aeibmsux]|V0)*)(?:-([imsx]+))?\)")
LINES_FOR_A_PART = re.compile(r"\(\?[beisx]*m")


class Source(NamedTuple):
    """One pattern, ready to compile."""

    pattern: Any  # as it was given
    k: int
    prefix: bytes
    body: str | bytes  # as long as the pattern
    flags: int  # with those that the pattern opens with
    library_flags: int
    reading: int
    has_dollar: bool  # which may have to hold before a final newline
    may_see_lines: bool  # has the flag m somewhere, and so perhaps no engine for marked texts


def read_flags(flags: int) -> int:
    flags = operator.index(flags)
    if flags & ~KNOWN_FLAGS:
        raise ValueError(f"arex does not have the flags {flags & ~KNOWN_FLAGS:#x}")
    return flags


def read_opening_flags(text: str, flags: int) -> tuple[str, int]:
    """Letters that only Python knows become b, which is ignored, so that nothing moves."""
    end = 0
    while found := OPENING_FLAGS.match(text, end):
        for letter in found[1].replace("V0", ""):
            flags |= FLAG[letter.upper()]
        for letter in found[2] or "":
            flags &= ~FLAG[letter.upper()]
        end = found.end()
    return re.sub("[auV0]", "b", text[:end]) + text[end:], flags


@functools.cache
def for_library(flags: int) -> int:
    if flags & FLAG["M"] and flags & FLAG["WHOLE_LINES"]:
        raise ValueError("WHOLE_LINES finds lines under the flag NEWLINE, not MULTILINE")
    return sum(ours for theirs, ours in LIBRARY_FLAGS.items() if flags & theirs)


@functools.cache
def prefix_for(flags: int, has_dot: bool) -> bytes:
    letters = "m" * bool(flags & FLAG["M"]) + "x" * bool(flags & FLAG["X"])
    if has_dot:
        letters += "s" if flags & FLAG["S"] else "-s"
    return f"(?{letters})".encode() if letters and not flags & FLAG["LITERAL"] else b""


def read_source(pattern: str | bytes, given_flags: int, k: int) -> Source:
    if isinstance(pattern, str):
        text, reading = pattern, STR
    elif isinstance(pattern, bytes):
        text = pattern.decode("latin-1")
        reading = UTF8_BYTES if given_flags & FLAG["UTF8"] else BYTES
    else:
        raise TypeError(f"a pattern must be a str or bytes, not {type(pattern).__name__}")
    flags = given_flags
    if OPENING_FLAGS.match(text) and not flags & FLAG["LITERAL"]:
        text, flags = read_opening_flags(text, flags)
    has_dollar = "$" in text and not flags & NO_FINAL_NEWLINE
    may_see_lines = has_dollar and bool(flags & FLAG["M"] or LINES_FOR_A_PART.search(text))
    return Source(pattern, k, prefix_for(given_flags, "." in text),
                  text if reading == STR else text.encode("latin-1"), flags,
                  for_library(given_flags | flags & FLAG["A"]), reading, has_dollar, may_see_lines)


def encode_table(table: Table, reading: int, is_marked: bool) -> tuple[Any, ...]:
    most = _core.MAX_RULE_SYMBOLS

    def encoded(string: str | bytes) -> bytes:
        if reading == STR and isinstance(string, bytes):
            raise TypeError("cannot use a rule of bytes with a str pattern")
        if reading != STR and isinstance(string, str):
            string = string.encode()
        data = encode(string, reading, is_marked)
        is_utf8 = reading == UTF8_BYTES
        if len(data.decode(errors="surrogateescape") if is_utf8 else string) > most:
            raise error(f"a rule's string has more than {most} symbols", kind="limit")
        return data

    return *table.prices, tuple((encoded(old), encoded(new), price)
                                for old, new, price in table.rules)


def position_in(source: Source, offset: int) -> int:
    offset = max(0, offset - len(source.prefix))
    if source.reading != STR:
        return offset
    return len(encode(source.body, source.reading, False)[:offset].decode(errors="ignore"))


def compile_sources(sources: Sequence[Source], options: Options, *, is_set: bool,
                    is_marked: bool = False) -> _core.Engine:
    """All must have the same `reading` and `library_flags`."""
    reading, flags = sources[0].reading, sources[0].library_flags
    if is_marked:
        flags |= _core.FINAL_NEWLINE
    if reading == BYTES:
        flags |= _core.ASCII if is_marked else _core.BYTES
    entries = tuple([(source.prefix + encode(source.body, reading, is_marked), source.k)
                     for source in sources])
    tables = () if options is DEFAULTS else tuple((name, encode_table(table, reading, is_marked))
                                                  for name, table in options.tables)
    try:
        return _core.Engine(entries, is_set, flags, tables, options.memory_limit)
    except error as fault:
        if is_set and fault.index is None:
            raise
        source = sources[fault.index or 0]
        position = None if fault.pos is None else position_in(source, fault.pos)
        raise error(fault.msg, source.pattern, position, fault.kind, fault.index) from None


def compile_marked(sources: Sequence[Source], options: Options,
                   is_set: bool) -> _core.Engine | None:
    """The engine for texts that end in a newline, or None if there are anchors under (?m)."""
    try:
        return compile_sources(sources, options, is_set=is_set, is_marked=True)
    except error as fault:
        if fault.kind != "unsupported":
            raise
        return None
