"""Mechanical mutants of C and of Python: one token changed, or one statement left out."""
import hashlib
import re
from dataclasses import dataclass
from typing import Iterator

STRING = r'''"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*\''''
SKIPPED = {".py": rf'""".*?"""|#[^\n]*|{STRING}',
           ".c": rf"/\*.*?\*/|//[^\n]*|#include[^\n]*|{STRING}"}
TOKEN = r"0x[0-9A-Fa-f]+|\w+|->|<<|>>|\+\+|--|&&|\|\||[-+<>=!|&]=|[-+<>!]"
CHANGES = {"<": "<=", "<=": "<", ">": ">=", ">=": ">", "==": "!=", "!=": "==", "+": "-", "-": "+",
           "+=": "-=", "-=": "+=", "|=": "=", "&&": "||", "||": "&&", "and": "or", "or": "and",
           "!": "", "not": "", "true": "false", "false": "true", "True": "False", "False": "True",
           "min": "max", "max": "min", "any": "all", "all": "any", "both": "union",
           "break": "continue"}
ONLY_CALLED = ("min", "max", "any", "all", "both")
STATEMENT = {".py": (r"(?m)^ +((?:yield |[\w.]+\(|[\w.]+ [-+|]= |[\w.]+\[.*\] = ).*)$", "pass"),
             ".c": (r"(?m)^ +((?:\w+\(|[\w.>*\[\]-]+ [-+|]?= ).*;)$", ";")}


@dataclass(frozen=True)
class Mutant:
    name: str
    path: str
    start: int
    end: int
    replacement: str
    asks: str = ""  # if given, only requests in which this regular expression is found

    def applied(self, source: str) -> str:
        return source[:self.start] + self.replacement + source[self.end:]

    def is_among(self, percent: int) -> bool:
        """By its name alone, so that a change to other lines leaves the sample as it is."""
        return int(hashlib.sha256(self.name.encode()).hexdigest(), 16) % 100 < percent


def changes(source: str, suffix: str) -> Iterator[tuple[int, int, str]]:
    code = re.sub(SKIPPED[suffix], lambda found: re.sub(".", "$", found[0]), source, flags=re.S)
    for token in re.finditer(TOKEN, code):
        is_a_call = code[token.end():token.end() + 1] == "("
        if re.fullmatch("0x[0-9A-Fa-f]+|[0-9]+", token[0]):
            yield *token.span(), str(int(token[0], 16 if "x" in token[0] else 10) + 1)
        elif token[0] in CHANGES and (is_a_call or token[0] not in ONLY_CALLED):
            yield *token.span(), CHANGES[token[0]]
    shape, nothing = STATEMENT[suffix]
    for statement in re.finditer(shape, code):
        yield *statement.span(1), nothing


def mutants_of(path: str, source: str) -> Iterator[Mutant]:
    """A name shows the line, with the change in it as «old→new». Equal lines are numbered."""
    seen: dict[str, int] = {}
    for start, end, replacement in changes(source, path[path.rindex("."):]):
        before = source[source.rfind("\n", 0, start) + 1:start].lstrip()
        after = source[end:source.index("\n", end)]
        name = f"{path}: {before}«{source[start:end]}→{replacement}»{after}"
        seen[name] = seen.get(name, 0) + 1
        yield Mutant(name + f" #{seen[name]}" * (seen[name] > 1), path, start, end, replacement)
