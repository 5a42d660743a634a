"""A parsed pattern. Groups leave no trace in it, since no search depends on them."""
from dataclasses import dataclass, field
from itertools import product

from .symbols import Set

MOST_AMOUNT = 1_000_000  # of k, a price or a bound


class Refusal(Exception):
    """Its arguments are the protocol's kind of error, and a message."""


def at_most(number: int, most: int, what: str) -> int:
    if number > most:
        raise Refusal("limit", f"{what} may be at most {most}")
    return number


# An assertion sees only what stands before it and after it, so it is the set of those pairs in
# which it holds.
EDGE, NEWLINE, WORD, OTHER = SIDES = ("edge", "newline", "word", "other")
Context = tuple[str, ...]
Assertion = frozenset[Context]
CONTEXTS: list[Context] = list(product(SIDES, repeat=2))

String = tuple[Set, ...]  # each symbol with its other cases


@dataclass
class Bound:
    weights: dict[str, int]  # what an edit of each kind uses up; other kinds use nothing
    most: int


@dataclass
class Limit:
    prices: dict[str, int]  # of the kinds that are allowed, among i, d, s and t
    rules: dict[tuple[String, String], int | None] = field(default_factory=dict)
    bounds: list[Bound] = field(default_factory=list)
    most_cost: int | None = None  # a bound on the prices themselves, as in k and {@table<=2}
    text_symbols: Set | None = None  # those that may be inserted or substituted

    def can_edit(self) -> bool:
        prices = [price for kind, price in self.prices.items()
                  if all(bound.weights.get(kind, 0) <= bound.most for bound in self.bounds)]
        prices += [price for price in self.rules.values() if price is not None]
        return any(self.most_cost is None or price <= self.most_cost for price in prices)


@dataclass
class Node:
    """The kind is symbols, assertion, sequence, choice, repeat, limit, or an operator's name."""
    kind: str
    children: list["Node"] = field(default_factory=list)
    symbols: Set = ()
    assertion: Assertion = frozenset()
    least: int = 0  # rounds of a repeat
    most: int | None = None
    limit: Limit | None = None
    images: dict[Set, String] = field(default_factory=dict)  # of hom and invhom
    first: int = 1  # of every
    stride: int = 1
