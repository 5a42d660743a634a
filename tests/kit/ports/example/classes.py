"""Escapes and brackets: all that stands for one symbol of the text."""
from .cursor import Cursor, expect
from .symbols import STRAY, Set, has, loosely, union, without
from .tree import Refusal

CONTROLS = {"n": 10, "t": 9, "r": 13, "f": 12, "v": 11, "a": 7, "e": 27}
SHORT_CLASSES = {"d": "digit", "w": "word", "s": "space"}
KINDS_BY_PREFIX = {"": ("category", "script", "binary"), "gc=": ("category",),
                   "generalcategory=": ("category",), "sc=": ("script",), "script=": ("script",)}


def read_symbol(cursor: Cursor) -> int:
    """As it stands, or as an escape."""
    if not cursor.take(r"\\"):
        return cursor.symbol()
    if control := cursor.take("[ntrfvae]"):
        return CONTROLS[control[0]]
    if digits := cursor.take(r"x([0-9A-Fa-f]{2})|x\{([0-9A-Fa-f]+)\}"):
        symbol = int(digits[1] or digits[2], 16)
        expect(symbol < STRAY and has(cursor.alphabet.everything, symbol), "no such symbol")
        return symbol
    expect(not cursor.sees("[A-Za-z0-9]"), "an unknown escape")
    return cursor.symbol()


def named_class(cursor: Cursor, kinds: tuple[str, ...], name: str, negated: bool) -> Set:
    for kind in kinds:
        if (members := cursor.alphabet.named(kind, name)) is not None:
            members = cursor.alphabet.listed(members)
            return without(cursor.alphabet.everything, members) if negated else members
    raise Refusal("syntax", "an unknown class")


def read_class_escape(cursor: Cursor) -> Set | None:
    if short := cursor.take(r"\\([dwsDWS])"):
        return named_class(cursor, ("class",), SHORT_CLASSES[short[1].lower()], short[1].isupper())
    if found := cursor.take(r"\\([pP])(?:([A-Za-z])|\{(\^?)([^}]*)\})"):
        prefix, equals, name = loosely(found[2] or found[4]).rpartition("=")
        return named_class(cursor, KINDS_BY_PREFIX.get(prefix + equals, ()), name,
                           (found[1] == "P") != bool(found[3]))
    return None


def read_member(cursor: Cursor) -> int | Set:
    """Of a bracket."""
    if cursor.take(r"\[:"):
        name = cursor.need("([a-z]+):]", "an unknown class")[1]
        return named_class(cursor, ("class",), name, False)
    if opening := cursor.take(r"\[([.=])"):
        symbol = cursor.symbol()
        cursor.need(f"[{opening[1]}]]", "a collating element must be one symbol")
        return symbol
    if cursor.sees(r"\\][^]]*\Z"):
        return cursor.symbol()
    members = read_class_escape(cursor)
    return read_symbol(cursor) if members is None else members


def read_range(cursor: Cursor) -> Set:
    low = read_member(cursor)
    if not cursor.take("-(?!])"):
        return cursor.alphabet.one(low) if isinstance(low, int) else low
    high = read_member(cursor)
    if isinstance(low, int) and isinstance(high, int) and low <= high < STRAY:
        return cursor.alphabet.listed((low, high + 1))
    raise Refusal("syntax", "a range must run up from one code point to another")


def all_but(cursor: Cursor, members: Set) -> Set:
    if "newline" in cursor.request.flags:
        members = union(members, cursor.alphabet.one(ord("\n")))
    return without(cursor.alphabet.everything, members)


def read_class(cursor: Cursor) -> Set:
    """A dot, a bracket, an escape or a symbol."""
    if cursor.take(r"\."):
        return all_but(cursor, ())
    if opening := cursor.take(r"\[(\^?)"):
        ranges = [read_range(cursor)]
        while not cursor.take("]"):
            ranges.append(read_range(cursor))
        return all_but(cursor, union(*ranges)) if opening[1] else union(*ranges)
    members = read_class_escape(cursor)
    return cursor.alphabet.one(read_symbol(cursor)) if members is None else members
