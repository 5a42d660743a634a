"""An adapter for arex's own Python package, which must be installed or on PYTHONPATH.

Patterns are passed as they stand. Two flags give the dot and `$` the meaning that they have in the
standard, in place of the one that they have in `re`.
"""
import json
import sys
from typing import Any

import arex

OPS = ["match", "best", "all", "contains", "cost", "groups"]
HELLO = {"name": "arex for Python", "version": arex.__version__, "protocol": 1, "unicode": "15.0.0",
         "profiles": ["core", "weighted", "unicode", "assertions", "inner-limits", "tables",
                      "operators", "errors", "perl-syntax"], "ops": OPS}

FLAGS = {"icase": arex.IGNORECASE, "literal": arex.LITERAL, "infix": arex.INFIX,
         "newline": arex.NEWLINE, "bytes": arex.NOFLAG}
PRICES = {"ins": "insertion", "del": "deletion", "sub": "substitution", "swap": "swap"}


def string_of(request: dict[str, Any], field: str) -> str | bytes:
    return str(request[field]) if field in request else bytes.fromhex(request[field + "_hex"])


def table_of(table: dict[str, Any]) -> dict[str, Any]:
    return table | {"rules": [[bytes.fromhex(part["hex"]) if isinstance(part, dict) else part
                               for part in rule] for rule in table.get("rules", [])]}


def as_bytes(string: str | bytes) -> bytes:
    return string.encode() if isinstance(string, str) else string


def prepare(request: dict[str, Any]) -> tuple[arex.Pattern[Any], str | bytes]:
    """A request is asked in str, unless it has the flag bytes or a string that is not UTF-8."""
    pattern: Any = string_of(request, "pattern")
    text, names = string_of(request, "text"), request.get("flags", [])
    tables = {name: table_of(table) for name, table in request.get("tables", {}).items()}
    flags = arex.DOLLAR_ENDONLY | (arex.NOFLAG if "newline" in names else arex.DOTALL)
    for name in names:
        flags |= FLAGS[name]
    strings = [pattern, text, *(part for table in tables.values() for rule in table["rules"]
                                for part in rule)]
    if "bytes" in names or any(isinstance(string, bytes) for string in strings):
        pattern, text = as_bytes(pattern), as_bytes(text)
        flags |= arex.NOFLAG if "bytes" in names else arex.UTF8
    prices: dict[str, Any] = {PRICES[kind]: price
                              for kind, price in request.get("costs", {}).items()}
    if "table" in request:
        prices = {"table": tables[request["table"]]}
    return arex.compile(pattern, flags, k=request.get("k", 0), tables=tables, **prices), text


def in_bytes(text: str | bytes, indices: list[int]) -> dict[int, int]:
    offsets, last = {0: 0}, 0
    for index in sorted(indices):
        offsets[index] = offsets[last] + len(as_bytes(text[last:index]))
        last = index
    return offsets


def result_of(request: dict[str, Any]) -> Any:
    op = request["op"]
    if op == "hello":
        return HELLO
    if op not in OPS:
        raise ValueError(f"there is no op {op}")
    pattern, text = prepare(request)
    if op == "all":
        matches = list(pattern.finditer(text))
        offsets = in_bytes(text, [index for match in matches for index in match.span()])
        return [[offsets[match.start()], offsets[match.end()], match.cost] for match in matches]
    match = pattern.fullmatch(text) if op == "match" else pattern.search(text)
    if op == "contains":
        return match is not None
    if match is None or op in ("match", "cost"):
        return match and match.cost
    spans = match.regs if op == "groups" else [match.span()]
    offsets = in_bytes(text, [index for span in spans for index in span if index >= 0])
    if op == "best":
        return [offsets[match.start()], offsets[match.end()], match.cost]
    return [None if start < 0 else [offsets[start], offsets[end]] for start, end in spans]


def reply_to(request: dict[str, Any]) -> dict[str, Any]:
    try:
        return {"result": result_of(request)}
    except arex.error as error:
        return {"error": error.kind, "message": error.msg}
    except (KeyError, TypeError, ValueError) as error:
        return {"error": "request", "message": repr(error)}


def main() -> None:
    for line in sys.stdin.buffer:
        request = json.loads(line)
        print(json.dumps({"id": request.get("id")} | reply_to(request)), flush=True)


if __name__ == "__main__":
    main()
