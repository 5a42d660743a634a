"""Reads what stands between the braces of a limit, such as {e<=2,2i+d<3:[0-9]}."""
from dataclasses import replace

from .classes import read_class
from .cursor import Cursor, expect
from .tree import MOST_AMOUNT, Bound, Limit, Refusal, at_most

SIGNS = {"~": "e", "+": "i", "-": "d", "#": "s"}
BARE_EQUATION = r" +\d+[idst]"  # which, like a sign, needs no comma before it


def read_bound(cursor: Cursor) -> int | None:
    if not (found := cursor.take(r" *<(=?) *(\d+)")):
        return None
    most = int(found[2]) if found[1] else int(found[2]) - 1
    expect(most >= 0, "nothing is below 0")
    return at_most(most, MOST_AMOUNT, "a bound")


def read_equation(cursor: Cursor) -> Bound:
    weights: dict[str, int] = {}
    while not weights or cursor.take(r" *\+"):
        price, kind = cursor.need(r" *(\d*) *([idst])", "a kind of edit is missing").groups()
        expect(kind not in weights, "a kind stands twice in an equation")
        weights[kind] = at_most(int(price or 1), MOST_AMOUNT, "a price")
    most = read_bound(cursor)
    if most is None:
        raise Refusal("syntax", "an equation needs a bound")
    return Bound(weights, most)


def read_count(cursor: Cursor) -> tuple[str, int | None]:
    """A kind or e, with its bound."""
    if not (sign := cursor.take(" *([-~+#])")):
        return cursor.need(" *([eidst])", "a limit is malformed")[1], read_bound(cursor)
    number = None if cursor.sees(BARE_EQUATION) else cursor.take(r" *(\d+)")
    return SIGNS[sign[1]], at_most(int(number[1]), MOST_AMOUNT, "a bound") if number else None


def read_items(cursor: Cursor) -> Limit:
    limit, equation = Limit({}), None
    while True:
        if cursor.sees(r" *\d+ *<"):
            raise Refusal("unsupported", "a lower bound")
        if cursor.sees(r" *(\d|[idst] *\+)"):
            expect(equation is None, "a second equation")
            equation = read_equation(cursor)
        else:
            kind, most = read_count(cursor)
            if kind != "e":
                limit.prices[kind] = 1
            if most is not None:
                limit.bounds.append(Bound(dict.fromkeys("idst" if kind == "e" else kind, 1), most))
        if not (cursor.take(" *,") or cursor.sees(" *[-~+#]|" + BARE_EQUATION)):
            break
    if equation:
        limit.prices |= equation.weights
        limit.bounds.append(equation)
    limit.prices = limit.prices or dict.fromkeys("ids", 1)
    return limit


def read_limit(cursor: Cursor) -> Limit:
    """From after the opening brace."""
    if name := cursor.take(r" *@ *([\w.-]+)"):
        expect(name[1] in cursor.request.tables, "an unknown table")
        limit = replace(cursor.request.tables[name[1]], most_cost=read_bound(cursor))
    else:
        limit = read_items(cursor)
        if cursor.take(" *:"):
            expect(not cursor.sees(r"\\[<>]"), "an assertion is no class")
            limit.text_symbols = read_class(cursor)
    cursor.need(" *}" if limit.text_symbols is None else "}", "a limit is malformed")
    return limit
