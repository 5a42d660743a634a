"""The package's one exception of its own."""

import re


class error(re.error):
    """A pattern that cannot be compiled, or a search past one of arex's stated sizes.

    As in `re`, it has `msg`, `pattern`, `pos`, `lineno` and `colno`. `kind` is "syntax", "limit" or
    "unsupported". If the pattern is one of a `Set`, `index` is its place in the list.
    """

    __module__ = "arex"

    def __init__(self, msg: str, pattern: str | bytes | None = None, pos: int | None = None,
                 kind: str = "syntax", index: int | None = None) -> None:
        super().__init__(msg, pattern, pos)
        self.kind = kind
        self.index = index
