"""A port of the core profile: an NFA, and one column of least costs for each offset of the text."""
import heapq
import json
import re
import sys
from typing import Any, Iterator

Match = tuple[int, int, int]  # cost, start, minus the end: so the least is the best
NAMED = {"alpha": "A-Za-z", "upper": "A-Z", "lower": "a-z", "digit": "0-9", "xdigit": "0-9A-Fa-f",
         "alnum": "0-9A-Za-z", "word": r"\w", "space": r"\s", "blank": r" \t", "graph": "!-~",
         "print": " -~", "cntrl": r"\x00-\x1f\x7f", "punct": r"!-/:-@\[-`{-~"}
MEMBER = r"\[:\w+:\]|\[[.=].[.=]\]|\\x..|\\[^]]|\\\](?=.*\])|[^]]"
TOKEN = re.compile(rf"\(\?:|(?:[*+?]|{{[\d,]+}})\??|\[\^?+\]?+(?:{MEMBER})*+\]|\\x..|\\?.", re.S)


def members(atom: str, flags: list[str]) -> set[str]:
    """The ASCII symbols that a symbol, escape, dot or bracket stands for."""
    def spell(item: str) -> str:
        if item[0] == "[" and len(item) > 1:
            return NAMED.get(item[2:-2]) or re.escape(item[2])
        return "\x1b" if item == r"\e" else item if item[1:] else re.escape(item)
    source = re.escape(atom) if "literal" in flags else "." if atom == "." else spell(atom[:4])
    if atom[0] == "[" and len(atom) > 1:
        negated = atom[1] == "^"
        items = re.findall(rf"({MEMBER}|\])(?:-({MEMBER})(?=.))?", atom[1 + negated:], re.S)[:-1]
        source = "[" + r"^\n" * (negated and "newline" in flags) + "".join(
            spell(low) + (high and "-" + spell(high)) for low, high in items) + "]"
        source = "[^" + source[1:] if negated and "newline" not in flags else source
    mode = re.ASCII | re.I * ("icase" in flags) | re.S * ("newline" not in flags)
    return set(re.findall(source, "".join(map(chr, range(128))), mode))


class Automaton:
    """State 0 accepts. An edge is (target, symbols), where None is an empty step."""

    def __init__(self, pattern: str, flags: list[str]) -> None:
        self.flags, self.literal = flags, "literal" in flags
        self.edges: list[list[tuple[int, set[str] | None]]] = [[]]
        self.start = self.build(self.parse(iter(pattern if self.literal else TOKEN.findall(pattern))), 0)

    def parse(self, tokens: Iterator[str]) -> list[list[Any]]:
        """Branches of pieces. A piece is a set of symbols, branches, or (piece, least, most)."""
        branches: list[list[Any]] = [[]]
        for token in tokens:
            kind = "" if self.literal else token[0]
            if kind == ")":
                break
            if kind == "|":
                branches.append([])
            elif kind in ("*", "+", "?", "{"):
                counts = {"*": ",", "+": "1,", "?": ",1"}.get(kind, token.strip("{}?")).split(",")
                branches[-1][-1] = (branches[-1][-1], int(counts[0] or 0), int(counts[-1] or -1))
            else:
                branches[-1].append(self.parse(tokens) if kind == "(" else members(token, self.flags))
        return branches

    def build(self, piece: Any, then: int) -> int:
        """Returns a new state from which a word of `piece` leads to `then`."""
        state = len(self.edges)
        self.edges.append([(then, piece)] if isinstance(piece, set) else [])
        for branch in piece if isinstance(piece, list) else []:
            first = then
            for part in reversed(branch):
                first = self.build(part, first)
            self.edges[state].append((first, None))
        if isinstance(piece, tuple):
            body, least, most = piece
            self.edges[state] = [(then, None)] + ([(self.build(body, state), None)] if most < 0 else [])
            for _ in range(most - least):
                state = self.build([[body], []], state)
            for _ in range(least):
                state = self.build(body, state)
        return state

    def close(self, reached: list[tuple[int, int, int]], k: int) -> dict[int, tuple[int, int]]:
        """The least (cost, start) of each state, after empty steps and deletions."""
        column: dict[int, tuple[int, int]] = {}
        heapq.heapify(reached)
        while reached:
            cost, start, state = heapq.heappop(reached)
            if cost <= k and state not in column:
                column[state] = (cost, start)
                for target, symbols in self.edges[state]:
                    if symbols != set():
                        heapq.heappush(reached, (cost + (symbols is not None), start, target))
        return column

    def scan(self, text: str, k: int, span: range, anchored: bool = False) -> Iterator[Match]:
        """For each end in the span, the best match that is not empty."""
        column: dict[int, tuple[int, int]] = {}
        opening = self.close([(0, 0, self.start)], k)
        for at in span:
            threads = list(column.items())
            if at == 0 or not anchored:
                threads += [(state, (cost, at)) for state, (cost, _) in opening.items()]
            insertions = [(cost + 1, start, state) for state, (cost, start) in threads]
            column = self.close(insertions + [
                (cost + (text[at] not in symbols), start, target) for state, (cost, start) in threads
                for target, symbols in self.edges[state] if symbols], k)
            if 0 in column:
                yield (*column[0], -at - 1)

    def every(self, text: str, k: int, span: range) -> list[list[int]]:
        """The best match, with those of the text before it and after it."""
        for cost, start, end in heapq.nsmallest(1, self.scan(text, k, span)):
            return (self.every(text, k, range(span.start, start)) + [[start, -end, cost]]
                    + self.every(text, k, range(-end, span.stop)))
        return []


def answer(op: str, pattern: str = "", text: str = "", k: int = 0, **rest: Any) -> Any:
    if op == "hello":
        return {"name": "minimal.py", "version": "1", "protocol": 1, "profiles": ["core"],
                "ops": ["match", "ends", "best", "all"]}
    automaton, span = Automaton(pattern, rest.get("flags", [])), range(len(text))
    if op == "all":
        return automaton.every(text, k, span)
    matches = list(automaton.scan(text, k, span, anchored=op == "match"))
    if empty := automaton.close([(0, 0, automaton.start)], k).get(0):
        matches += [(empty[0], at, -at) for at in range(1 if op == "match" else len(text) + 1)]
    if op == "best":
        return next(([start, -end, cost] for cost, start, end in sorted(matches)), None)
    ends = {-end: cost for cost, _, end in sorted(matches, reverse=True)}
    return ends.get(len(text)) if op == "match" else sorted(ends.items())


for line in sys.stdin:
    request = json.loads(line)
    print(json.dumps({"id": request.get("id"), "result": answer(**request)}), flush=True)
