"""A place in the pattern, and the ways to move on from it."""
import re

from .request import Request
from .symbols import STRAY
from .tree import Refusal


def expect(condition: object, message: str) -> None:
    if not condition:
        raise Refusal("syntax", message)


class Cursor:
    def __init__(self, request: Request) -> None:
        self.request, self.alphabet = request, request.alphabet
        self.symbols = request.alphabet.decode(request.pattern)
        # One character for each symbol. All syntax is ASCII, so a stray byte can be any other.
        self.source = "".join("\ufffd" if each >= STRAY else chr(each) for each in self.symbols)
        self.at = 0

    def sees(self, expression: str) -> re.Match[str] | None:
        return re.compile(expression, re.ASCII | re.DOTALL).match(self.source, self.at)

    def take(self, expression: str) -> re.Match[str] | None:
        if found := self.sees(expression):
            self.at = found.end()
        return found

    def need(self, expression: str, message: str) -> re.Match[str]:
        if found := self.take(expression):
            return found
        raise Refusal("syntax", message)

    def symbol(self) -> int:
        return self.symbols[self.need(".", "the pattern ends too soon").start()]
