"""Between Python's strings and the UTF-8 that libarex reads.

UTF-8 has no way to write a lone surrogate, so each is given as a code point that Unicode has not
assigned. And `$` can hold before a final newline only if that newline is written as a mark, a byte
that UTF-8 never uses. A text of bytes may hold every byte, so to be marked it is read as Latin-1.
"""

from typing import Any

MARK = b"\xff"  # AREX_FINAL_NEWLINE_MARK
TO_STAND_INS = {surrogate: 0xD0000 + surrogate for surrogate in range(0xD800, 0xE000)}
FROM_STAND_INS = {stand_in: surrogate for surrogate, stand_in in TO_STAND_INS.items()}

# A reading says what a pattern searches, and what its symbols are.
STR, BYTES, UTF8_BYTES = range(3)


def encode(string: str | bytes, reading: int, is_marked: bool) -> bytes:
    """A pattern, a rule's string or a text, for an engine that may take marked texts."""
    if isinstance(string, str):
        try:
            return str.encode(string)
        except UnicodeEncodeError:
            return str.translate(string, TO_STAND_INS).encode()
    if not is_marked or string.isascii():
        return string
    if reading == BYTES:
        return string.decode("latin-1").encode()
    return string.replace(MARK, b"\xfe")  # another byte that is never valid


def decode(data: bytes, reading: int, is_marked: bool) -> str | bytes:
    """The inverse of `encode`, for the strings of an edit."""
    if is_marked:
        data = data.replace(MARK, b"\n")
    if reading == STR:
        text = data.decode(errors="surrogateescape")
        return text if text.isascii() else text.translate(FROM_STAND_INS)
    if is_marked and reading == BYTES:
        # A class such as [^\x00-\xff] may have had to supply a symbol that is no byte.
        return data.decode(errors="replace").encode("latin-1", errors="replace")
    return data


def sliceable(string: Any) -> Any:
    """The string itself, or a view whose indices are those of its bytes."""
    return string if isinstance(string, (str, bytes)) else memoryview(string).cast("B")


def encode_subject(string: Any, end: int, reading: int, is_marked: int) -> bytes:
    """A copy of `string[:end]`, which the extension asks for when it cannot read the original."""
    part = sliceable(string)[:end - is_marked]
    body = encode(part if isinstance(part, str) else bytes(part), reading, bool(is_marked))
    return body + MARK if is_marked else body
