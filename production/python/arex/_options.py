"""The keywords of `compile`: checked, and frozen so that they can be cached and pickled."""

import operator
import sys
from collections.abc import Mapping
from typing import Any, NamedTuple

from . import _core
from ._error import error

CostTable = Mapping[str, Any]
Rule = tuple[str | bytes, str | bytes, int]

NO_AMOUNT = 0xFFFFFFFF  # libarex's forbidden price, and its k with no bound
KINDS = ("ins", "del", "sub", "swap")


class Table(NamedTuple):
    prices: tuple[int, ...]  # in the order of KINDS
    rules: tuple[Rule, ...] = ()


class Options(NamedTuple):
    """All but the flags and k. The table of k comes first, and has no name."""

    tables: tuple[tuple[str | None, Table], ...]
    memory_limit: int


def amount(value: int | None, what: str) -> int:
    """A price or a bound."""
    if value is None:
        return NO_AMOUNT
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{what} must be an int or None, not {type(value).__name__}") from None
    if number < 0:
        raise ValueError(f"{what} cannot be negative")
    if number > _core.MAX_PRICE:
        raise error(f"{what} is above the limit of {_core.MAX_PRICE}", kind="limit")
    return number


def read_rule(rule: Any) -> Rule:
    if not (isinstance(rule, (list, tuple)) and len(rule) == 3
            and all(isinstance(string, (str, bytes)) for string in rule[:2])):
        raise TypeError(f"a rule must be (pattern string, text string, price), not {rule!r}")
    return rule[0], rule[1], amount(rule[2], "a rule's price")


def read_table(table: CostTable) -> Table:
    if not isinstance(table, Mapping):
        raise TypeError(f"a cost table must be a mapping, not {type(table).__name__}")
    for key in table:
        if key not in (*KINDS, "rules"):
            raise ValueError(f"a table's keys are ins, del, sub, swap and rules, not {key!r}")
    rules = table.get("rules") or ()
    if len(rules) > _core.MAX_RULES:
        raise error(f"a cost table has more than {_core.MAX_RULES} rules", kind="limit")
    return Table(tuple(amount(table.get(kind), f"the price {kind}") for kind in KINDS),
                 tuple(map(read_rule, rules)))


def read_options(*, insertion: int | None = 1, deletion: int | None = 1,
                 substitution: int | None = 1, swap: int | None = None,
                 table: CostTable | None = None, tables: Mapping[str, CostTable] | None = None,
                 memory_limit: int = _core.DEFAULT_MEMORY_LIMIT) -> Options:
    own = Table((amount(insertion, "insertion"), amount(deletion, "deletion"),
                 amount(substitution, "substitution"), amount(swap, "swap")))
    if table is not None:
        if own.prices != (1, 1, 1, NO_AMOUNT):
            raise ValueError("give the prices either as keywords or in the table, not both")
        own = read_table(table)
    if tables is not None and not (isinstance(tables, Mapping)
                                   and all(isinstance(name, str) for name in tables)):
        raise TypeError("tables must map names to cost tables")
    if operator.index(memory_limit) <= 0:
        raise ValueError("memory_limit must be a number of bytes above 0")
    named = [(name, read_table(each)) for name, each in (tables or {}).items()]
    return Options(((None, own), *named), min(operator.index(memory_limit), sys.maxsize))


read_options.__qualname__ = "compile"  # which a TypeError for an unknown keyword names
DEFAULTS = read_options()
