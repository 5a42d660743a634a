"""Short cuts for planted.toml to put in the example port. Each is right but for what it forgets."""
import re
from typing import Any

NOTHING = {"contains": False, "ends": [], "all": [], "spans": []}
WRAPPED = re.compile(r"(\^|\\[b<])?(?:([\w ]+)|\(([\w ]+)\)\{e<=(\d)\})(\$|\\[b>])?")
Request = dict[str, Any]


def features(request: Request, shape: re.Match[str]) -> set[str]:
    table = request.get("tables", {}).get(request.get("table"), request.get("costs", {}))
    prices = [table.get(kind) for kind in ("ins", "del", "sub")]
    present = {"swaps": table.get("swap") is not None, "rules": table.get("rules"),
               "free edits": 0 in prices, "limits": shape[3], "assertions": shape[1] or shape[5],
               "wide symbols": not (request["pattern"] + request["text"]).isascii()}
    return {name for name, value in present.items() if value} | set(request.get("flags", []))


def plain_word(request: Request, forgets: str) -> tuple[str, int] | None:
    """The word and its k, if the request is for a plain word and has no feature but that one."""
    shape = WRAPPED.fullmatch(request.get("pattern", "")) if "text" in request else None
    k = request.get("k", 0)
    if not shape or k is None or "literal" in request.get("flags", []) and shape[0] != shape[2]:
        return None
    if features(request, shape) - {forgets, "newline", "literal", "assertions"}:
        return None
    return shape[2] or shape[3], k


def lacks_every_piece(request: Request, forgets: str, shortest_text: int, shortest_word: int = 0,
                      least_k: int = 0) -> bool:
    """With k edits, one of k + 1 pieces is left whole."""
    if not (found := plain_word(request, forgets)):
        return False
    (word, k), text = found, request["text"]
    if len(text) < shortest_text or len(word) < max(shortest_word, k + 1) or k < least_k:
        return False
    count = k if forgets == "a piece" and k else k + 1
    pieces = [word[i * len(word) // count:(i + 1) * len(word) // count] for i in range(count)]
    return not any(piece in text for piece in pieces)


def lacks_letters(request: Request, forgets: str, shortest_text: int) -> bool:
    """Each symbol of the word that the text lacks takes an edit."""
    if not (found := plain_word(request, forgets)) or len(request["text"]) < shortest_text:
        return False
    return sum(symbol not in request["text"] for symbol in found[0]) > found[1]


def nothing(request: Request) -> Any:
    return NOTHING.get(request["op"])
