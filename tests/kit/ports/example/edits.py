"""Limits: from the automaton of A, the automaton of A{limit}.

Walk A's automaton and the text together, and keep count of what is left of each bound.

    no edit        follow an edge of A, and read one of its symbols
    substitution   follow an edge of A, and read some other symbol
    deletion       follow an edge of A, and read nothing
    insertion      stay, and read any symbol
    swap           follow two edges of A, and then read their symbols in the other order
    rule           follow edges that spell its pattern string, and then read its text string

A swap or a rule takes several steps, so a state also says what its edit has still to do. Until that
is done no other edit may start, and no assertion may be passed. A's own costs are simply added.
The result is an automaton like any other, so it can be repeated, or be the operand of a limit.
"""
from functools import cache
from typing import Iterator, NamedTuple

from .automaton import ACCEPT, Label, State, explore
from .symbols import Set, both, union, without
from .tree import Limit, String

Left = tuple[int, ...]  # of each bound


class Place(NamedTuple):
    state: State  # of the operand
    left: Left
    to_follow: String = ()  # the rest of a rule's pattern string
    to_read: String = ()  # the rest of what the edit puts in the text
    held: Set = ()  # the first edge of a swap


Moves = Iterator[tuple[Label, int, Place | None]]


class Defaults:
    """The symbols that default edits may use. A rule takes their place for its pair of strings."""

    def __init__(self, limit: Limit, everything: Set) -> None:
        self.wrong = everything if limit.text_symbols is None else limit.text_symbols
        inserted, deleted = [], []
        self.sources: dict[Set, Set] = {}  # for a text symbol, those that rules turn into it
        self.firsts: dict[Set, Set] = {}  # for a symbol, those before it that rules swap it with
        for old, new in limit.rules:
            if not old and len(new) == 1:
                inserted.append(new[0])
            elif len(old) == 1 and not new:
                deleted.append(old[0])
            elif len(old) == len(new) == 1:
                self.sources[new[0]] = union(self.sources.get(new[0], ()), old[0])
            elif len(old) == 2 and new == old[::-1]:
                self.firsts[old[1]] = union(self.firsts.get(old[1], ()), old[0])
        self.insertable, self.undeletable = without(self.wrong, union(*inserted)), union(*deleted)

    def substitutes(self, label: Set) -> Set:
        """This may hold members of the label too: reading those with no edit is never worse."""
        ruled = [new for new, olds in self.sources.items() if not without(label, olds)]
        return without(self.wrong, union(*ruled)) if ruled else self.wrong

    def swapped(self, first: Set, second: Set) -> Iterator[String]:
        yield without(second, union(*self.firsts)), first
        for ruled, partners in self.firsts.items():
            yield both(second, ruled), without(first, partners)


class Editor:
    def __init__(self, limit: Limit, everything: Set) -> None:
        self.limit, self.defaults = limit, Defaults(limit, everything)
        self.whole = tuple(bound.most for bound in limit.bounds)
        if limit.most_cost is not None:
            self.whole += (limit.most_cost,)
        self.pay = cache(self.find_payment)

    def find_payment(self, left: Left, kind: str, price: int | None) -> list[tuple[int, Left]]:
        """An edit's price and what it leaves, unless it is forbidden or does not fit."""
        if price is None:
            return []
        uses = [bound.weights.get(kind, 0) for bound in self.limit.bounds] + [price]
        left = tuple(have - use for have, use in zip(left, uses))
        return [(price, left)] if all(amount >= 0 for amount in left) else []

    def pay_default(self, left: Left, kind: str) -> list[tuple[int, Left]]:
        return self.pay(left, kind, self.limit.prices.get(kind))

    def edit_edge(self, label: Set, cost: int, target: State, before: Left) -> Moves:
        for price, left in self.pay_default(before, "s"):
            yield self.defaults.substitutes(label), cost + price, Place(target, left)
        for price, left in self.pay_default(before, "d"):
            if without(label, self.defaults.undeletable):
                yield None, cost + price, Place(target, left)
        for price, left in self.pay_default(before, "t"):
            yield None, cost + price, Place(target, left, held=label)
        for (old, new), asked in self.limit.rules.items():
            if old and both(label, old[0]):
                for price, left in self.pay(before, "rule", asked):
                    yield None, cost + price, Place(target, left, old[1:], new)

    def between_edits(self, state: State, before: Left) -> Moves:
        if state is ACCEPT:
            yield None, 0, None
        for price, left in self.pay_default(before, "i"):
            yield self.defaults.insertable, price, Place(state, left)
        for (old, new), asked in self.limit.rules.items():
            if not old:
                for price, left in self.pay(before, "rule", asked):
                    yield None, price, Place(state, left, to_read=new)
        for label, cost, target in state.edges:
            yield label, cost, Place(target, before)
            if isinstance(label, tuple):
                yield from self.edit_edge(label, cost, target, before)

    def within_edit(self, place: Place) -> Moves:
        """The edit needs another symbol of the operand."""
        for label, cost, target in place.state.edges:
            if label is None:
                yield None, cost, place._replace(state=target)
            elif isinstance(label, tuple) and place.held:
                for string in self.defaults.swapped(place.held, label):
                    yield None, cost, Place(target, place.left, to_read=string)
            elif isinstance(label, tuple) and both(label, place.to_follow[0]):
                yield None, cost, place._replace(state=target, to_follow=place.to_follow[1:])

    def moves(self, place: Place) -> Moves:
        if place.held or place.to_follow:
            yield from self.within_edit(place)
        elif place.to_read:
            yield place.to_read[0], 0, place._replace(to_read=place.to_read[1:])
        else:
            yield from self.between_edits(place.state, place.left)


def limited(operand: State, limit: Limit, everything: Set, then: State) -> State:
    editor = Editor(limit, everything)
    return explore(Place(operand, editor.whole), editor.moves, then)
