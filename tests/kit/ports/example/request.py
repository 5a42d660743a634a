"""Reads the fields of a request, as specs/standard/protocol.md lists them."""
from dataclasses import dataclass, replace
from typing import Any

from .symbols import Alphabet
from .tree import MOST_AMOUNT, Limit, Refusal, String, at_most

FLAGS = ("icase", "bytes", "literal", "infix", "newline")
KINDS = {"ins": "i", "del": "d", "sub": "s", "swap": "t"}


@dataclass
class Request:
    pattern: bytes
    text: bytes
    flags: list[str]
    alphabet: Alphabet
    tables: dict[str, Limit]
    k: Limit


def require(condition: bool, what: str) -> None:
    if not condition:
        raise Refusal("request", what)


def read_amount(value: Any) -> int | None:
    if value is None:
        return None
    require(type(value) is int and value >= 0, "k and prices are whole numbers, or null")
    return at_most(value, MOST_AMOUNT, "k or a price")


def read_bytes(plain: Any, in_hex: Any) -> bytes:
    require(isinstance(plain, str) != isinstance(in_hex, str), "a string is missing, or is twice")
    return bytes.fromhex(in_hex) if plain is None else str.encode(plain)


def read_string(value: Any, alphabet: Alphabet) -> String:
    data = read_bytes(value, None) if isinstance(value, str) else read_bytes(None, value["hex"])
    symbols = alphabet.decode(data)
    at_most(len(symbols), 4, "the symbols in a string of a rule")
    return tuple(map(alphabet.one, symbols))


def read_prices(fields: dict[str, Any]) -> dict[str, int]:
    prices = {kind: read_amount(fields.get(name)) for name, kind in KINDS.items()}
    return {kind: price for kind, price in prices.items() if price is not None}


def read_table(fields: dict[str, Any], alphabet: Alphabet) -> Limit:
    table, rules = Limit(read_prices(fields)), fields.get("rules", [])
    at_most(len(rules), 10_000, "the rules in a table")
    for old, new, price in rules:
        pair = read_string(old, alphabet), read_string(new, alphabet)
        if pair[0] != pair[1]:
            prices = {table.rules.get(pair), read_amount(price)}
            table.rules[pair] = min((each for each in prices if each is not None), default=None)
    return table


def read_request(fields: dict[str, Any]) -> Request:
    flags = fields.get("flags", [])
    require(isinstance(flags, list) and all(flag in FLAGS for flag in flags), "an unknown flag")
    alphabet = Alphabet("bytes" in flags, "icase" in flags)
    tables = {name: read_table(table, alphabet) for name, table in fields.get("tables", {}).items()}
    edits = Limit(read_prices({"ins": 1, "del": 1, "sub": 1} | fields.get("costs", {})))
    if "table" in fields:
        require(fields["table"] in tables, "an unknown table")
        edits = tables[fields["table"]]
    return Request(read_bytes(fields.get("pattern"), fields.get("pattern_hex")),
                   read_bytes(fields.get("text"), fields.get("text_hex")), flags, alphabet, tables,
                   replace(edits, most_cost=read_amount(fields.get("k", 0))))
