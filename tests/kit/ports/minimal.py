"""A port of the core profile: an NFA, and one column of least costs for each offset of the text."""
import heapq
import json
import re
import sys
from functools import reduce
from typing import Any, Iterator

Match = tuple[int, int, int]  # cost, start, minus the end: so the least is the best
ASCII = "".join(map(chr, range(128)))
NAMED = {"alpha": "A-Za-z", "upper": "A-Z", "lower": "a-z", "digit": "0-9", "xdigit": "0-9A-Fa-f",
         "alnum": "0-9A-Za-z", "word": r"\w", "space": r"\s", "blank": r" \t", "graph": "!-~",
         "print": " -~", "cntrl": r"\x00-\x1f\x7f", "punct": r"!-/:-@\[-`{-~"}
MEMBER = r"\[:\w+:\]|\[[.=].[.=]\]|\\x..|\\[^]]|\\\](?=.*\])|[^]]"
RANGE = re.compile(rf"({MEMBER}|\])(?:-({MEMBER})(?=.))?", re.S)
TOKEN = re.compile(rf"\(\?:|(?:[*+?]|{{[\d,]+}})\??|\[\^?+\]?+(?:{MEMBER})*+\]|\\x..|\\?.", re.S)


def spell(member: str) -> str:
    """A symbol, an escape or a named class, as it stands in a bracket of Python's."""
    if len(member) == 1:
        return re.escape(member)
    if member[0] == "[":
        return NAMED.get(member[2:-2]) or re.escape(member[2])
    return member.replace(r"\e", r"\x1b")


def members(atom: str, flags: list[str]) -> set[str]:
    """The symbols that a symbol, an escape, a dot or a bracket stands for."""
    negated, ranges = atom[:2] in (".", "[^"), [(atom, "")]
    if atom[0] == "[":
        ranges = RANGE.findall(atom[1 + negated:])[:-1]
    listed = "".join(spell(low) + (high and "-" + spell(high)) for low, high in ranges)
    mode = re.ASCII | (re.IGNORECASE if "icase" in flags else 0)
    symbols = set() if atom == "." else set(re.findall(f"[{listed}]", ASCII, mode))
    return set(ASCII) - symbols - ({"\n"} if "newline" in flags else set()) if negated else symbols


def parse(tokens: Iterator[str], flags: list[str]) -> list[list[Any]]:
    """Branches of pieces. A piece is a set of symbols, branches, or (piece, least, most or -1)."""
    branches: list[list[Any]] = [[]]
    while (token := next(tokens, ")")) != ")":
        if token == "|":
            branches.append([])
        elif token[0] in "*+?{":
            counts = {"*": ",", "+": "1,", "?": ",1"}.get(token[0], token.strip("{}?")).split(",")
            branches[-1][-1] = (branches[-1][-1], int(counts[0] or 0), int(counts[-1] or -1))
        else:
            branches[-1].append(parse(tokens, flags) if token[0] == "(" else members(token, flags))
    return branches


class Automaton:
    """State 0 accepts. An edge is (target, symbols), where None is an empty step."""

    def __init__(self, pattern: str, flags: list[str]) -> None:
        source = "".join(rf"\x{ord(c):02x}" for c in pattern) if "literal" in flags else pattern
        self.edges: list[list[tuple[int, set[str] | None]]] = [[]]
        self.start = self.build(parse(iter(TOKEN.findall(source)), flags), 0)

    def build(self, piece: Any, then: int) -> int:
        """Returns a new state from which a word of `piece` leads to `then`."""
        state = len(self.edges)
        self.edges.append([])
        if isinstance(piece, set):
            self.edges[state].append((then, piece))
        elif isinstance(piece, list):
            for branch in piece:
                first = reduce(lambda rest, part: self.build(part, rest), reversed(branch), then)
                self.edges[state].append((first, None))
        else:
            body, least, most = piece
            self.edges[state].append((then, None))
            if most < 0:
                self.edges[state].append((self.build(body, state), None))
            state = self.build([[body] * least + [[[body], []]] * (most - least)], state)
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
            steps = [(cost + (text[at] not in symbols), start, target)
                     for state, (cost, start) in threads
                     for target, symbols in self.edges[state] if symbols]
            column = self.close(insertions + steps, k)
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


sys.setrecursionlimit(10000)  # patterns nest 250 deep
for line in sys.stdin:
    request = json.loads(line)
    print(json.dumps({"id": request.get("id"), "result": answer(**request)}), flush=True)
