"""Thompson's construction, from the end of the pattern backwards, with repeats written out."""
from typing import Callable

from . import operators
from .automaton import ACCEPT, Edge, State, either, step
from .edits import limited
from .symbols import Set
from .tree import Node


class Compiler:
    def __init__(self, everything: Set) -> None:
        self.everything = everything

    def build(self, node: Node, then: State) -> State:
        """A state from which the words of `node` lead to `then`."""
        if node.kind == "symbols":
            return step(node.symbols, then)
        if node.kind == "assertion":
            return step(node.assertion, then)
        if node.kind == "sequence":
            for piece in reversed(node.children):
                then = self.build(piece, then)
            return then
        if node.kind == "choice":
            branches = [self.build(branch, then) for branch in node.children]
            return either(*branches) if branches[1:] else branches[0]
        if node.kind == "repeat":
            return self.repeat(node.children[0], node.least, node.most, then)
        operands = [self.build(child, ACCEPT) for child in node.children]
        if node.limit:
            return limited(operands[0], node.limit, self.everything, then)
        return self.operator(node, operands[0], operands[-1], then)

    def repeat(self, body: Node, least: int, most: int | None, then: State) -> State:
        state = then
        if most is None:
            loop = State(lambda: [Edge(None, 0, last_round), Edge(None, 0, then)])
            last_round = self.build(body, loop)
            state, least = (last_round, least - 1) if least else (loop, least)
        else:
            for _ in range(most - least):
                state = either(self.build(body, state), then)
        for _ in range(least):
            state = self.build(body, state)
        return state

    def minus(self, one: State, other: State, then: State) -> State:
        outside = operators.complement(other, self.everything, ACCEPT)
        return operators.intersection(one, outside, then)

    def operator(self, node: Node, one: State, other: State, then: State) -> State:
        anything = operators.any_word(self.everything)
        makers: dict[str, Callable[[], State]] = {
            "and": lambda: operators.intersection(one, other, then),
            "not": lambda: operators.complement(one, self.everything, then),
            "minus": lambda: self.minus(one, other, then),
            "xor": lambda: either(self.minus(one, other, then), self.minus(other, one, then)),
            "shuffle": lambda: operators.shuffle(one, other, then),
            "shufflestar": lambda: operators.shufflestar(one, then),
            "lquot": lambda: operators.quotient(other, one, True, then),
            "rquot": lambda: operators.quotient(one, other, False, then),
            "prefixes": lambda: operators.quotient(one, anything, False, then),
            "suffixes": lambda: operators.quotient(one, anything, True, then),
            "reverse": lambda: operators.reverse(one, then),
            "hom": lambda: operators.image(one, node.images, then),
            "invhom": lambda: operators.preimage(one, node.images, then),
            "every": lambda: operators.every(one, node.first, node.stride, then),
            "up": lambda: operators.shuffle(one, anything, then),
            "down": lambda: operators.subsequences(one, then),
            "tilde": lambda: either(operators.nonempty(one, then), then),
            "bar": lambda: operators.nonempty(one, then),
        }
        return makers[node.kind]()
