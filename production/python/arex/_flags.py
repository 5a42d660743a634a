"""The flags. Those that `re` has have its values, so that its constants can be passed as well."""

import enum


class RegexFlag(enum.IntFlag):
    """The flags of `re`, three of `regex` that change nothing here, and arex's own."""

    __module__ = "arex"

    NOFLAG = 0
    IGNORECASE = I = 1 << 1  # noqa: E741
    MULTILINE = M = 1 << 3
    DOTALL = S = 1 << 4
    UNICODE = U = 1 << 5
    VERBOSE = X = 1 << 6
    ASCII = A = 1 << 8

    BESTMATCH = B = 1 << 12
    VERSION0 = V0 = 1 << 13
    ENHANCEMATCH = E = 1 << 15

    LITERAL = 1 << 20
    INFIX = 1 << 21
    NEWLINE = 1 << 22
    WHOLE_WORDS = 1 << 23
    WHOLE_LINES = 1 << 24
    DOLLAR_ENDONLY = 1 << 25
    UTF8 = 1 << 26
