"""The named operators. Each makes an automaton that leads to `then` from those of its operands.

Only a symbol's edge is ever paired, hidden or rewritten. Any other is followed as it stands.
"""
import heapq
from typing import Callable, Iterator

from .automaton import ACCEPT, Edge, Key, Label, State, explore
from .symbols import Set, both, union, without
from .tree import CONTEXTS, Context, String

Moves = Iterator[tuple[Label, int, Key | None]]
Pair = tuple[State, State]

EMPTY: String = ()
NO_WORDS: tuple[State, ...] = ()


def together(one: State, other: State) -> Iterator[tuple[Label, int, Pair]]:
    """The moves of two automata that read the same word."""
    for label, cost, target in one.edges:
        if not isinstance(label, tuple):
            yield label, cost, (target, other)
    for label, cost, target in other.edges:
        if not isinstance(label, tuple):
            yield label, cost, (one, target)
            continue
        for edge in one.edges:
            if isinstance(edge.label, tuple) and (common := both(label, edge.label)):
                yield common, cost + edge.cost, (edge.target, target)


def intersection(one: State, other: State, then: State) -> State:
    def moves(pair: Pair) -> Moves[Pair]:
        if pair == (ACCEPT, ACCEPT):
            yield None, 0, None
        yield from together(*pair)

    return explore((one, other), moves, then)


def shuffle(one: State, other: State, then: State) -> State:
    def moves(pair: Pair) -> Moves[Pair]:
        if pair == (ACCEPT, ACCEPT):
            yield None, 0, None
        yield from ((label, cost, (target, pair[1])) for label, cost, target in pair[0].edges)
        yield from ((label, cost, (pair[0], target)) for label, cost, target in pair[1].edges)

    return explore((one, other), moves, then)


def quotient(whole: State, part: State, is_left: bool, then: State) -> State:
    """A word of `whole`, of which a word of `part` at one end goes unread."""
    def moves(key: tuple[State, State | None]) -> Moves[tuple[State, State | None]]:
        state, hidden = key
        if state is ACCEPT and hidden is (None if is_left else ACCEPT):
            yield None, 0, None
        if hidden is None:
            yield from ((label, cost, (target, None)) for label, cost, target in state.edges)
            if not is_left:
                yield None, 0, (state, part)
        else:
            yield from ((None, cost, pair) for _, cost, pair in together(state, hidden))
            if is_left and hidden is ACCEPT:
                yield None, 0, (state, None)

    return explore((whole, part if is_left else None), moves, then)


def closure(states: frozenset[State], context: Context | None) -> dict[State, int]:
    """The least cost of each state that can be reached without reading."""
    costs: dict[State, int] = {}
    waiting = sorted((0, state) for state in states)
    while waiting:
        so_far, state = heapq.heappop(waiting)
        if state not in costs:
            costs[state] = so_far
            for label, cost, target in state.edges:
                if label is None or isinstance(label, frozenset) and context in label:
                    heapq.heappush(waiting, (so_far + cost, target))
    return costs


def complement(operand: State, everything: Set, then: State) -> State:
    """The subset construction. A set of states is first closed, and then reads a symbol."""
    Subset = tuple[frozenset[State], bool]

    def close(states: frozenset[State]) -> Moves[Subset]:
        """Where an assertion makes a difference, there is an edge for each outcome."""
        outcomes: dict[frozenset[State], set[Context]] = {}
        plain = frozenset(closure(states, None))
        if not any(isinstance(edge.label, frozenset) for state in plain for edge in state.edges):
            yield None, 0, (plain, True)
            return
        for context in CONTEXTS:
            outcomes.setdefault(frozenset(closure(states, context)), set()).add(context)
        yield from ((frozenset(where), 0, (closed, True)) for closed, where in outcomes.items())

    def read(states: frozenset[State]) -> Moves[Subset]:
        if ACCEPT not in states:
            yield None, 0, None
        targets: dict[Set, set[State]] = {}
        for label, _, target in (edge for state in states for edge in state.edges):
            if isinstance(label, tuple):
                targets.setdefault(label, set()).add(target)
        parts: list[tuple[Set, frozenset[State]]] = [(everything, frozenset())]
        for label, more in targets.items():
            parts = [part for symbols, reached in parts
                     for part in ((both(symbols, label), reached | more),
                                  (without(symbols, label), reached)) if part[0]]
        yield from ((symbols, 0, (reached, False)) for symbols, reached in parts)

    start: Subset = (frozenset([operand]), False)
    return explore(start, lambda key: read(key[0]) if key[1] else close(key[0]), then)


def shufflestar(operand: State, then: State) -> State:
    """A key lists a state for each word under way. Only a symbol starts one, so few can be."""
    def moves(words: tuple[State, ...]) -> Moves[tuple[State, ...]]:
        if not words:
            yield None, 0, None
        for index, word in enumerate((*words, operand)):
            others = words[:index] + words[index + 1:]
            for state, so_far in closure(frozenset([word]), None).items():
                if state is ACCEPT:
                    yield None, so_far, others
                for label, cost, target in state.edges:
                    if label is not None:
                        yield label, so_far + cost, tuple(sorted((*others, target)))

    return explore(NO_WORDS, moves, then)


def reverse(operand: State, then: State) -> State:
    arriving: dict[State, list[tuple[Label, int, State | None]]] = {operand: [(None, 0, None)]}
    found = [operand]
    for state in found:
        for label, cost, target in state.edges:
            if target not in arriving:
                found.append(target)
            arriving.setdefault(target, []).append((label, cost, state))
    return explore(ACCEPT, lambda state: arriving.get(state, []), then)


def rewritten(operand: State, start: int, rewrite: Callable[[Set, int], list[tuple[String, int]]],
              then: State, may_end: Callable[[int], bool] = lambda _: True) -> State:
    """Each symbol of a word becomes a string, by a machine whose state is a number."""
    def moves(key: tuple[State, int, String]) -> Moves[tuple[State, int, String]]:
        state, number, to_read = key
        if to_read:
            yield to_read[0], 0, (state, number, to_read[1:])
            return
        if state is ACCEPT and may_end(number):
            yield None, 0, None
        for label, cost, target in state.edges:
            ways = rewrite(label, number) if isinstance(label, tuple) else [((), number)]
            yield from ((None, cost, (target, after, string)) for string, after in ways)

    return explore((operand, start, EMPTY), moves, then)


def image(operand: State, images: dict[Set, String], then: State) -> State:
    def rewrite(label: Set, number: int) -> list[tuple[String, int]]:
        strings = [string for source, string in images.items() if both(label, source)]
        return [(string, number) for string in (*strings, (without(label, union(*images)),))]

    return rewritten(operand, 0, rewrite, then)


def preimage(operand: State, images: dict[Set, String], then: State) -> State:
    """Reads a mapped symbol, and then follows edges that spell its image."""
    def moves(key: tuple[State, String]) -> Moves[tuple[State, String]]:
        state, to_follow = key
        if not to_follow:
            if state is ACCEPT:
                yield None, 0, None
            yield from ((source, 0, (state, string)) for source, string in images.items())
        for label, cost, target in state.edges:
            if not isinstance(label, tuple):
                yield None, cost, (target, to_follow)
            elif not to_follow:
                yield without(label, union(*images)), cost, (target, ())
            elif both(label, to_follow[0]):
                yield None, cost, (target, to_follow[1:])

    return explore((operand, EMPTY), moves, then)


def every(operand: State, first: int, stride: int, then: State) -> State:
    def rewrite(label: Set, to_skip: int) -> list[tuple[String, int]]:
        return [((), to_skip - 1) if to_skip else ((label,), stride - 1)]

    return rewritten(operand, first - 1, rewrite, then)


def subsequences(operand: State, then: State) -> State:
    return rewritten(operand, 0, lambda label, same: [((label,), same), ((), same)], then)


def nonempty(operand: State, then: State) -> State:
    return rewritten(operand, False, lambda label, _: [((label,), True)], then, may_end=bool)


def any_word(everything: Set) -> State:
    loop: State = State(lambda: [Edge(everything, 0, loop), Edge(None, 0, ACCEPT)])
    return loop
