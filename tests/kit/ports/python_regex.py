"""An adapter for Python's regex module. It offers `match` and `best`.

The module finds some match within a limit, not the cheapest. So the adapter raises the bound from
0 until there is one, which tests only whether the module accepts the right texts. Patterns are
respelled where the module has the same construct under another name, and are otherwise declined.
"""
import json
import sys
from typing import Any

import regex  # type: ignore

HELLO = {"name": "Python regex", "version": regex.__version__, "protocol": 1,
         "profiles": ["core", "weighted", "unicode", "assertions", "inner-limits"],
         "ops": ["match", "best"]}

# The module backtracks, so its time is exponential in the number of edits.
MOST_COST = 12
SECONDS_FOR_A_SEARCH = 1

TOKEN = regex.compile(
    r"(?P<bracket>\[\^?+\]?+(?:\[:\w+:\]|\\.|[^]])*+\])|\(\?:|\\[pPx]\{[^}]*\}|\\."
    r"|(?P<postfix>(?:[*+?]|\{[\d,]+\})\??|(?P<limit>\{[^}]*\}))|.", regex.DOTALL)
COMMON_LIMIT = regex.compile(r"\{(?:(?:[eids](?:<=?\d+)?|\d[ids](?:\+\d[ids])*<=?\d+)(?:,|\}$))+")
TRE_KINDS = {"+": "i", "-": "d", "#": "s", "~": "e"}
RESPELLED = {r"\<": r"\m", r"\>": r"\M", r"\z": r"\Z", r"\e": r"\x1b", r"\d": "[0-9]",
             r"\D": "[^0-9]"}


class Declined(Exception):
    """The module cannot be asked this."""


def respell_bracket(bracket: str, flags: list[str]) -> str:
    if regex.search(r"\[[.=]|\\[eD]|\\x\{", bracket[1:]):
        raise Declined("a member of this bracket")
    # Under the flag newline, a negated bracket leaves out the newline.
    return bracket[:-1] + r"\n]" if bracket[1] == "^" and "newline" in flags else bracket


def respell_limit(limit: str) -> str:
    if regex.fullmatch(r"\{(?:[-+#~]\d*)+\}", limit):
        items = [TRE_KINDS[sign] + (bound and f"<={bound}")
                 for sign, bound in regex.findall(r"([-+#~])(\d*)", limit)]
        limit = "{" + ",".join(items) + "}"
    if not COMMON_LIMIT.fullmatch(limit):
        raise Declined("this spelling of a limit")
    return limit


def respell_token(token: Any, flags: list[str]) -> str:
    text: str = token[0]
    if token["bracket"]:
        return respell_bracket(text, flags)
    if token["postfix"] and token.string[token.end():][:1] in ("*", "+", "?", "{"):
        raise Declined("a repeat or limit straight after another")
    if token["limit"]:
        return respell_limit(text)
    if text.startswith(r"\x{"):
        return str(regex.escape(chr(int(text[3:-1], 16))))
    if text == "$" and "newline" not in flags:
        return r"\Z"
    return RESPELLED.get(text, text)


def respell(pattern: str, flags: list[str]) -> str:
    if "literal" in flags:
        return str(regex.escape(pattern))
    return "".join(respell_token(token, flags) for token in TOKEN.finditer(pattern))


def prices_of(request: dict[str, Any]) -> dict[str, int]:
    """The allowed kinds, by their letter."""
    costs = {"ins": 1, "del": 1, "sub": 1, "swap": None} | request.get("costs", {})
    if costs.pop("swap") is not None:
        raise Declined("swaps")
    if 0 in costs.values():
        raise Declined("free edits")
    return {kind[0]: price for kind, price in costs.items() if price is not None}


def limited(pattern: str, prices: dict[str, int], bound: int) -> str:
    kinds = {kind: price for kind, price in prices.items() if price <= bound}
    counts = ",".join(f"{kind}<={bound // price}" for kind, price in kinds.items())
    equation = "+".join(f"{price}{kind}" for kind, price in kinds.items())
    return f"(?:{pattern}){{{counts},{equation}<={bound}}}" if kinds else pattern


def cheapest(request: dict[str, Any]) -> tuple[Any, int] | None:
    """The module's match at the least bound that has one, and that bound."""
    flags, text, k = request.get("flags", []), request["text"], request.get("k", 0)
    pattern, prices = respell(request["pattern"], flags), prices_of(request)
    mode = regex.MULTILINE if "newline" in flags else regex.DOTALL
    mode |= regex.IGNORECASE if "icase" in flags else 0
    has_limits = "literal" not in flags and any(t["limit"] for t in TOKEN.finditer(pattern))
    if has_limits and k != 0:
        raise Declined("a count of the edits of k apart from those of inner limits")
    search = regex.fullmatch if request["op"] == "match" else regex.search
    for bound in range(MOST_COST + 1):
        found = search(limited(pattern, prices, bound), text, mode, timeout=SECONDS_FOR_A_SEARCH)
        if found and has_limits:
            # Whether there is a match was asked without this flag, which loses some.
            found = search(pattern, text, mode | regex.BESTMATCH, timeout=SECONDS_FOR_A_SEARCH)
            if not found:
                raise Declined("a way to price this match, which BESTMATCH does not find")
            return found, sum(found.fuzzy_counts)
        if found:
            return found, bound
        if bound == k or not prices:
            return None
    raise Declined("the time for so many edits")


def result_of(request: dict[str, Any]) -> Any:
    if request["op"] == "hello":
        return HELLO
    if "text" not in request or "pattern" not in request or "bytes" in request.get("flags", []):
        raise Declined("bytes that are not text")
    best = cheapest(request)
    if best is None:
        return None
    found, cost = best
    if request["op"] == "match":
        return cost
    return [len(request["text"][:offset].encode()) for offset in found.span()] + [cost]


def reply_to(request: dict[str, Any]) -> dict[str, Any]:
    try:
        return {"result": result_of(request)}
    except Declined as lack:
        return {"error": "unsupported", "message": f"regex lacks {lack}"}
    except regex.error as error:
        return {"error": "unsupported", "message": str(error)}
    except (TimeoutError, MemoryError) as error:
        return {"error": "limit", "message": type(error).__name__}


def main() -> None:
    for line in sys.stdin:
        request = json.loads(line)
        print(json.dumps({"id": request.get("id")} | reply_to(request)), flush=True)


if __name__ == "__main__":
    main()
