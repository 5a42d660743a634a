"""Automata with costs. A word costs as much as the cheapest path that spells it.

An edge's label is a set of symbols, of which it reads one; or an assertion, which reads nothing
and holds only in some places; or None, which reads nothing. Limits and operators have far more
states than a search visits, so their edges are worked out only when they are first asked for.
"""
from functools import cached_property
from itertools import count
from typing import Callable, Hashable, Iterable, NamedTuple, TypeVar

from .symbols import Set
from .tree import Assertion

Label = Set | Assertion | None
Key = TypeVar("Key", bound=Hashable)


class Edge(NamedTuple):
    label: Label
    cost: int
    target: "State"


class State(int):
    """It is a serial number, so that states can be sorted."""
    serials = count()
    find_edges: Callable[[], Iterable[Edge]]

    def __new__(cls, find_edges: Callable[[], Iterable[Edge]]) -> "State":
        state = super().__new__(cls, next(cls.serials))
        state.find_edges = find_edges
        return state

    @cached_property
    def edges(self) -> list[Edge]:
        """An empty set spells no word, so it is no edge, and no edit can make use of it."""
        return [edge for edge in self.find_edges() if edge.label != ()]


# The operand of a limit or an operator ends here, and so does the whole pattern.
ACCEPT = State(list)


def step(label: Label, target: State) -> State:
    return State(lambda: [Edge(label, 0, target)])


def either(*targets: State) -> State:
    return State(lambda: [Edge(None, 0, target) for target in targets])


def explore(start: Key, moves: Callable[[Key], Iterable[tuple[Label, int, Key | None]]],
            then: State) -> State:
    """An automaton with a state for each key that `moves` leads to. The key None is `then`."""
    states: dict[Key, State] = {}

    def state_of(key: Key) -> State:
        if key not in states:
            states[key] = State(lambda: [Edge(label, cost, then if to is None else state_of(to))
                                         for label, cost, to in moves(key)])
        return states[key]

    return state_of(start)
