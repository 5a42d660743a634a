"""The searches. For each offset of the text, a column holds the threads that have come so far.

The caller's k is a limit like any other, but it may be too large to have states for each amount
that is left of it. So a thread carries what it has spent. Of the threads in one state the cheapest
is kept, and of those the one that started first. A worse one is kept only if it has spent less.

A thread's start is counted from its column, so it is 0 or below. Far from a match the same columns
then come again and again, and are not worked out twice.
"""
import heapq
from functools import cache, lru_cache
from itertools import accumulate
from typing import Any, Iterator

from .automaton import ACCEPT, State
from .checks import check_support, written_out_size
from .compiler import Compiler
from .edits import Editor, Place
from .parser import parse
from .request import Request
from .symbols import Alphabet, has
from .tree import EDGE, NEWLINE, OTHER, WORD, Context, at_most

Thread = tuple[int, int, int, int]  # cost, start, spent, state
Column = tuple[Thread, ...]
Match = tuple[int, int, int]  # cost, start, minus the end: so the least is the best
Arc = tuple[Any, int, int, int]  # label, cost, spent, target

FINAL, START = 0, 1


class Columns:
    """The pattern under k, with its states numbered as they are met."""

    def __init__(self, pattern: State, editor: Editor) -> None:
        self.editor, self.k = editor, sum(editor.whole)
        self.places = [Place(ACCEPT, ()), Place(pattern, editor.whole)]
        self.numbers = {self.places[START]: START}
        self.arcs = cache(self.find_arcs)
        self.opening = cache(self.find_opening)
        self.next = lru_cache(maxsize=1000)(self.find_next)

    def number(self, place: Place) -> int:
        if place not in self.numbers:
            self.numbers[place] = len(self.places)
            self.places.append(place)
        return self.numbers[place]

    def find_arcs(self, state: int) -> tuple[list[Arc], list[Arc]]:
        """Those that read a symbol, and those that do not."""
        reading: list[Arc] = []
        silent: list[Arc] = []
        for label, cost, after in self.editor.moves(self.places[state]) if state != FINAL else ():
            spent, target = 0, FINAL
            if after:
                spent = self.k - sum(after.left)
                target = self.number(Place(after.state, self.editor.whole, *after[2:]))
            (reading if isinstance(label, tuple) else silent).append((label, cost, spent, target))
        return reading, silent

    def close(self, waiting: list[Thread], context: Context) -> Column:
        """Follows the arcs that read nothing, cheapest first, since they can run round loops."""
        column, k = [], self.k
        least_spent: dict[int, int] = {}
        heapq.heapify(waiting)
        while waiting:
            cost, start, spent, state = thread = heapq.heappop(waiting)
            if spent < least_spent.get(state, k + 1):
                least_spent[state] = spent
                column.append(thread)
                for label, more, price, target in self.arcs(state)[1]:
                    if spent + price <= k and (label is None or context in label):
                        heapq.heappush(waiting, (cost + more, start, spent + price, target))
        return tuple(column)

    def find_opening(self, context: Context) -> tuple[Column, Thread | None]:
        """The threads that start at a place, and the best of them that has matched."""
        return with_best(self.close([(0, 0, 0, START)], context))

    def find_next(self, column: Column, symbol: int,
                  context: Context) -> tuple[Column, Thread | None]:
        """The same, after one more symbol."""
        return with_best(self.close([(cost + more, start - 1, spent + price, target)
                                     for cost, start, spent, state in column
                                     for label, more, price, target in self.arcs(state)[0]
                                     if spent + price <= self.k and has(label, symbol)], context))


def with_best(column: Column) -> tuple[Column, Thread | None]:
    return column, next((thread for thread in column if thread[3] == FINAL), None)


def contexts_of(text: list[int], alphabet: Alphabet) -> list[Context]:
    word = alphabet.named("class", "word") or ()
    sides = [WORD if has(word, symbol) else NEWLINE if symbol == 10 else OTHER for symbol in text]
    return list(zip([EDGE, *sides], [*sides, EDGE]))


class Search:
    """It counts places in symbols, and gives them in bytes."""

    def __init__(self, request: Request) -> None:
        tree, alphabet = parse(request), request.alphabet
        written_out_size(tree)
        check_support(tree, request.k.can_edit(), set())
        self.columns = Columns(Compiler(alphabet.everything).build(tree, ACCEPT),
                               Editor(request.k, alphabet.everything))
        self.text = alphabet.decode(request.text)
        self.contexts = contexts_of(self.text, alphabet)
        self.offsets = [0, *accumulate(map(alphabet.width, self.text))]

    def scan(self, first: int, last: int, anchored: bool = False) -> Iterator[Match]:
        """For each end, the best match between these two places that is not empty."""
        column: Column = ()
        for at in range(first, last):
            if at == first or not anchored:
                column += self.columns.opening(self.contexts[at])[0]
            column, best = self.columns.next(column, self.text[at], self.contexts[at + 1])
            if best:
                yield best[0], at + 1 + best[1], -(at + 1)

    def empty_matches(self) -> list[Match]:
        return [(best[0], at, -at) for at, context in enumerate(self.contexts)
                if (best := self.columns.opening(context)[1])]

    def rows(self, matches: list[Match]) -> list[list[int]]:
        """As the protocol has them: start, end and cost, in the order of the text."""
        return [[self.offsets[start], self.offsets[-end], at_most(cost, 999_999_999, "a cost")]
                for cost, start, end in sorted(matches, key=lambda match: -match[2])]

    def whole(self) -> list[Match]:
        length = len(self.text)
        matches = self.scan(0, length, anchored=True) if length else self.empty_matches()
        return [match for match in matches if match[2] == -length]

    def best_at_each_end(self) -> list[Match]:
        matches = [*self.scan(0, len(self.text)), *self.empty_matches()]
        return list({match[2]: match for match in sorted(matches, reverse=True)}.values())

    def best(self) -> list[Match]:
        return heapq.nsmallest(1, self.best_at_each_end())

    def all(self) -> list[Match]:
        """Takes matches, best first. An end whose match is overlapped may have a shorter one."""
        waiting = sorted(self.scan(0, len(self.text)))
        taken, is_covered = [], bytearray(len(self.text))
        scanned: set[tuple[int, int]] = set()
        while waiting:
            match = heapq.heappop(waiting)
            start, end = match[1], -match[2]
            gap = is_covered.rfind(1, start, end) + 1
            if not gap:
                taken.append(match)
                is_covered[start:end] = b"\1" * (end - start)
            elif (gap, end) not in scanned:
                scanned.update((gap, earlier) for earlier in range(gap, end))
                for shorter in self.scan(gap, end):
                    heapq.heappush(waiting, shorter)
        return taken
