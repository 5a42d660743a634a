"""A function for each line of the grammar in specs/standard/syntax.md."""
from .classes import read_class, read_symbol
from .cursor import Cursor, expect
from .limits import read_limit
from .request import Request
from .symbols import Set
from .tree import CONTEXTS, EDGE, NEWLINE, WORD, Assertion, Node, Refusal, at_most

MOST_COUNT = 32_767
REPEATS = {"*": (0, None), "+": (1, None), "?": (0, 1)}
BINARY = ("and", "minus", "xor", "shuffle", "lquot", "rquot")
UNARY = ("not", "shufflestar", "prefixes", "suffixes", "reverse", "hom", "invhom", "every", "up",
         "down", "tilde", "bar")


def assertion_of(spelling: str, by_lines: bool) -> Assertion:
    def holds(before: str, after: str) -> bool:
        line_edges = (EDGE, NEWLINE) if by_lines else (EDGE,)
        starts, ends = before != WORD and after == WORD, before == WORD and after != WORD
        return {"^": before in line_edges, "$": after in line_edges,
                r"\A": before == EDGE, r"\z": after == EDGE, r"\<": starts, r"\>": ends,
                r"\b": starts or ends, r"\B": not (starts or ends)}[spelling]

    return frozenset(context for context in CONTEXTS if holds(*context))


class Parser(Cursor):
    """`depth` counts the open parentheses, and `stops` are the symbols that end a sequence."""

    def pattern(self, depth: int, stops: str) -> Node:
        branches = [self.branch(depth, stops)]
        while self.take(r"\|"):
            branches.append(self.branch(depth, stops))
        return Node("choice", branches)

    def branch(self, depth: int, stops: str) -> Node:
        if "infix" in self.request.flags:
            stops += "&"
        node = self.sequence(depth, stops)
        while self.take("&"):
            node = Node("and", [node, self.sequence(depth, stops)])
        return node

    def sequence(self, depth: int, stops: str) -> Node:
        pieces = []
        while self.sees(f"[^|){stops}]"):
            pieces.append(self.piece(depth, stops))
        return Node("sequence", pieces)

    def piece(self, depth: int, stops: str) -> Node:
        node = self.atom(depth, stops)
        while self.sees("[*+?{]"):
            if counts := self.repeat():
                self.take(r"\?")  # a lazy repeat has the same matches
                node = Node("repeat", [node], least=counts[0], most=counts[1])
            else:
                self.take("{")
                node = Node("limit", [node], limit=read_limit(self))
        return node

    def repeat(self) -> tuple[int, int | None] | None:
        if sign := self.take("[*+?]"):
            return REPEATS[sign[0]]
        if not (found := self.take(r"\{(\d+|\d*,\d*)\}")):
            return None
        counts = [at_most(int(digits), MOST_COUNT, "a repeat count") if digits else None
                  for digits in found[1].split(",")]
        least, most = counts[0] or 0, counts[-1]
        expect(most is None or least <= most, "a repeat's counts run backwards")
        return least, most

    def atom(self, depth: int, stops: str) -> Node:
        expect(self.sees(f"[^*+?{{|){stops}]"), "an atom is missing")
        if self.sees(r"\\[1-9kg]|\(\?(?!:)"):
            raise Refusal("unsupported", "a back-reference, or a (? other than (?:")
        if found := self.take(r"[$^]|\\[AzbB<>]"):
            by_lines = "newline" in self.request.flags
            return Node("assertion", assertion=assertion_of(found[0], by_lines))
        if not (opening := self.take(r"\(\*|\(\?:|\(" + "|~" * ("infix" in self.request.flags))):
            return Node("symbols", symbols=read_class(self))
        depth = at_most(depth + 1, 250, "the depth of parentheses")
        if opening[0] == "~":
            return Node("not", [self.atom(depth, stops)])
        node = self.operator(depth) if opening[0] == "(*" else self.pattern(depth, "")
        self.need(r"\)", "a ( is not closed")
        return node

    def operator(self, depth: int) -> Node:
        node = Node(self.need("[a-z]*", "")[0])
        expect(node.kind in BINARY + UNARY, "an unknown operator")
        if node.kind in ("hom", "invhom"):
            self.mappings(node)
        elif node.kind == "every":
            numbers = self.need(r" +(\d+) +(\d+) *", "every takes two numbers").groups()
            node.first, node.stride = map(int, numbers)
            expect(1 <= node.first <= node.stride, "every needs 1 <= I <= K")
            at_most(node.stride, MOST_COUNT, "the K of every")
        self.need(":", "an operator needs a colon")
        node.children.append(self.pattern(depth, ","))
        if node.kind in BINARY:
            self.need(",", "an operand is missing")
            node.children.append(self.pattern(depth, ","))
        return node

    def mapped_symbol(self) -> Set:
        if self.sees(r"\\[1-9kg]"):
            raise Refusal("unsupported", "a back-reference")
        expect(not self.sees(r"\\[<>]"), "an assertion is no symbol")
        return self.alphabet.one(read_symbol(self))

    def mappings(self, node: Node) -> None:
        while self.take(" +") and not self.sees(":"):
            source = self.mapped_symbol()
            expect(source not in node.images, "a symbol is mapped twice")
            self.need("=", "a mapping needs an =")
            node.images[source] = ()
            while not self.sees("[ :]"):
                node.images[source] += (self.mapped_symbol(),)


def parse(request: Request) -> Node:
    at_most(len(request.pattern), 1_000_000, "the bytes of a pattern")
    parser = Parser(request)
    if "literal" in request.flags:
        return Node("sequence", [Node("symbols", symbols=request.alphabet.one(symbol))
                                 for symbol in parser.symbols])
    tree = parser.pattern(0, "")
    parser.need(r"\Z", "a ) closes nothing")
    return tree
