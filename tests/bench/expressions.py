"""Le Charlier's expressions over a and b: uniformly random ones, and two families."""

import random

LEAVES = ("a", "b", "()")
UNION, CONCATENATION, ATOM = range(3)


class UniformExpressions:
    """Draws each tree of a size with the same chance, by counting the trees of every size.

    A leaf is a, b or the empty word, and a star, a union and a concatenation are a node each.
    """

    def __init__(self, largest: int, seed: int) -> None:
        self.chance = random.Random(seed)
        # The counts grow by this factor with each node, and are kept divided by it to stay floats.
        self.growth = 1 + 2 * (2 * len(LEAVES)) ** 0.5
        self.counts = [0.0, len(LEAVES) / self.growth]
        for size in range(2, largest + 1):
            self.counts.append(sum(self.weights(size)) / self.growth)

    def weights(self, size: int) -> list[float]:
        """Of a star, and then of a binary node for each size of its left operand."""
        counts = self.counts
        return [counts[size - 1]] + [2 * counts[left] * counts[size - 1 - left]
                                     for left in range(1, size - 1)]

    def draw(self, size: int, level: int = UNION) -> str:
        if size == 1:
            return self.chance.choice(LEAVES)
        left = self.chance.choices(range(size - 1), self.weights(size))[0]
        if left == 0:
            kind, text = CONCATENATION, self.draw(size - 1, ATOM) + "*"
        else:
            kind = self.chance.choice((UNION, CONCATENATION))
            text = ("|" if kind == UNION else "").join(
                self.draw(part, kind) for part in (left, size - 1 - left))
        return f"({text})" if kind < level else text


def family_g(n: int) -> str:
    """Its minimal DFA has 2^n states."""
    return f"(a|b)*a(a|b){{{n - 1}}}"


def family_h(n: int) -> str:
    """It has 2^n derivatives, and its minimal DFA has half as many states."""
    return f"(a|b)*b(ab*){{{n - 2}}}((ab*){{{n - 1}}})*"
