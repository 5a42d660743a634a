"""The replacement strings of `sub` and `expand`, in the syntax of `re`."""

import re
from collections.abc import Mapping
from typing import Any

from ._error import error

ESCAPE = re.compile(r"\\(?:g<(?P<name>[^>]*)>|(?P<octal>0[0-7]{0,2}|[0-3][0-7]{2})"
                    r"|(?P<number>[1-9][0-9]?)|(?P<other>.?))", re.DOTALL)
CONTROLS = dict(zip("abfnrtv\\", "\a\b\f\n\r\t\v\\"))


class Template:
    """Literal texts, with a group between each and the next."""

    def __init__(self, template: Any, group_count: int, names: Mapping[str, int]) -> None:
        is_str = isinstance(template, str)
        text = template if is_str else str(memoryview(template), "latin-1")
        literals, end = [""], 0
        self.groups: list[int | str] = []
        for found in ESCAPE.finditer(text):
            literals[-1] += text[end:found.start()]
            end, other = found.end(), found["other"]
            if found["octal"]:
                literals[-1] += chr(int(found["octal"], 8))
            elif other is None:
                key = found["number"] or found["name"]
                is_number = key.isascii() and key.isdigit() and len(key) < 10
                if int(key) > group_count if is_number else key not in names:
                    raise error(f"there is no group {key!r}", template, found.start())
                self.groups.append(int(key) if is_number else key)
                literals.append("")
            elif other in CONTROLS or other and not (other.isascii() and other.isalpha()):
                literals[-1] += CONTROLS.get(other, found[0])
            else:
                raise error(f"bad escape {found[0]} in the replacement", template, found.start())
        literals[-1] += text[end:]
        self.literals: list[Any] = [each if is_str else each.encode("latin-1") for each in literals]

    def __call__(self, match: Any) -> Any:
        pieces = [self.literals[0]]
        empty = pieces[0][:0]
        for group, literal in zip(self.groups, self.literals[1:]):
            pieces += match[group] or empty, literal
        return empty.join(pieces)
