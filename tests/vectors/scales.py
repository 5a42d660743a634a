"""Families that cross features with sizes. families.py says what a family is."""
import itertools
from typing import Any, Iterator, NamedTuple

from families import Family, Request, filler, request, scramble

EVERY_SEARCH = ("best", "ends", "all", "spans", "contains", "cost", "match")
UNANCHORED = EVERY_SEARCH[:-1]


class Feature(NamedTuple):
    """A word that matches its text only by this feature, and shares no half with it."""
    pattern: str
    text: str
    k: int = 0
    flags: tuple[str, ...] = ()
    prices: dict[str, int] = {}
    rules: list[Any] = []


FEATURES = {
    "icase": Feature("WxyZ", "wXYz", flags=("icase",)),
    "newline": Feature("f(.|\n!)g", "f\n!g", flags=("newline",)),
    "class": Feature("[hH]q[^q]\\d", "Hqq7", 1),
    "branch": Feature("(jay|jackdaw)", "jacdaw", 1),
    "wide": Feature("я語🦉é", "я🦉🦉é", 1),
    "folding": Feature("kſσⱥ", "\u212aSςȺ", flags=("icase",)),
    "bytes": Feature("ø", "é", 1, flags=("bytes",)),
    "swap": Feature("abcd", "acbd", 1, prices={"swap": 1}),
    "price": Feature("tvtv", "t__v_tv", 0, prices={"ins": 0}),
    "rule": Feature("nmmn", "nrnrnn", 1, rules=[["mm", "rnrn", 1]]),
    "limit": Feature("(ghij){e<=2}", "g_h_ij"),
    "assertion": Feature(r" \<uv\> ", " u_v ", 1),
    "operator": Feature("(*reverse:1234)", "4321"),
}


def combined(op: str, features: list[Feature], around: tuple[str, str] = ("", ""),
             copies: int = 1) -> Request:
    more: dict[str, Any] = {}
    prices = {kind: price for each in features for kind, price in each.prices.items()}
    if flags := sorted({flag for each in features for flag in each.flags}):
        more["flags"] = flags
    if rules := [rule for each in features for rule in each.rules]:
        more |= {"tables": {"t": {"ins": 1, "del": 1, "sub": 1} | prices | {"rules": rules}},
                 "table": "t"}
    elif prices:
        more["costs"] = prices
    text = "----".join(["".join(each.text for each in features)] * copies)
    return request(op, "".join(each.pattern for each in features), around[0] + text + around[1],
                   sum(each.k for each in features), **more)


def tail(length: int, edits: int) -> Feature:
    """What makes a pattern longer, and its k larger."""
    word = scramble(length, "ACGT")
    return Feature(word, "".join("_" if at % 3 == 0 and at < 3 * edits else letter
                                 for at, letter in enumerate(word)), edits)


def scaled(op: str, features: list[Feature]) -> Iterator[tuple[str, Request]]:
    for length in 70, 1100:
        yield f"text-{length}", combined(op, features, ("-" * length, "-" * 9))
    for length in 30, 70:
        yield f"pattern-{length}", combined(op, [tail(length, 0), *features], ("--", "--"))
    yield "k-9", combined(op, [*features, tail(30, 9)], ("--", "--"))
    yield "results-17", combined(op if op in ("ends", "spans") else "all", features, copies=17)


def crossed_features() -> Family:
    why = "a short cut that some size turns on, and that forgets a feature"
    ops = itertools.cycle(UNANCHORED[:4])
    for one, other in itertools.combinations(FEATURES, 2):
        for name, made in scaled(next(ops), [FEATURES[one], FEATURES[other]]):
            yield f"{one}-{other}-{name}", why, made
    for name, feature in FEATURES.items():
        for op in UNANCHORED:
            for size, made in scaled(op, [feature]):
                yield f"{name}-{op}-{size}", why, made
        for op in UNANCHORED[:3]:
            yield f"{name}-{op}-text-4200", why, combined(op, [feature], ("-" * 4094, "-" * 106))
    for name in "icase", "swap", "rule", "limit":
        yield (f"{name}-text-66000", why,
               combined("best", [FEATURES[name]], ("-" * 65534, "-" * 466)))


def early_exits() -> Family:
    words = ["New ", "York ", "City ", "Hall"]
    parts = {f"{start}{end}": "".join(words[start:end])
             for start, end in itertools.combinations(range(5), 2)}
    ops = itertools.cycle(("best", "all", "best", "spans", "best"))
    for (one, first), (other, second) in itertools.permutations(parts.items(), 2):
        yield (f"{one}-{other}", "a match that ends later may start earlier, or be longer",
               request(next(ops), f"{first}|{second}", "in New York City Hall."))
    for gap, op in itertools.product((1, 70, 300, 5000), ("best", "all", "spans", "cost")):
        between = filler(gap)
        yield (f"around-{gap}-{op}", "an exact match lies inside one that starts earlier",
               request(op, "<.*>|x", f"<x{between}>"))
        yield (f"later-{gap}-{op}", "a cheaper match comes after a dearer one",
               request(op, "quick", f"qick {between} quack {between} quick", 1))
        yield (f"longer-{gap}-{op}", "a match may go on after a long stretch with no end",
               request(op, "q(u[^!]*!)?", f"qu{between}!"))


def every_op() -> Family:
    cases = [("", "pq"), ("p", ""), ("pq", "q"), ("pq", "xy"), ("pq", "ppq"), ("pp", "ppppp"),
             ("pqp", "pqpqp"), ("pqr", "xpqxr"), ("cat", "cot Cat cat"), ("p q", "p\nq pq"),
             ("pqrs", "qrs pqr"), ("p*", ""), ("p*", "qpp"), ("p|pq", "xpq"), ("p+q", "ppxq")]
    for (number, case), k, op in itertools.product(enumerate(cases), (0, 1, 2), EVERY_SEARCH):
        yield f"{number}-k{k}-{op}", "each op on the same small case", request(op, *case, k)


def many_results() -> Family:
    why = "a cap on results, or a call for each"
    yield "all-1100", why, request("all", "a", "a" * 1100)
    # The cheaper matches divide the text, so that a port which searches each gap again is quick.
    part = ("axx" * 21 + "abx") * 21 + "axx" * 21 + "abc"
    yield "all-10648", why, request("all", "abc", part * 22, 2)
    yield "spans-10100", why, request("spans", "a", "a" * 10100)
    yield "ends-16400", why, request("ends", "a", "a" * 16400)


def wide_counters() -> Family:
    why = "a count of edits that is kept in a byte"
    for bound, over in itertools.product((127, 128, 255, 256, 300), (0, 1)):
        count = bound + over
        cases = {"i": ("a", "a" + "x" * count), "d": (f"a{{{count}}}", ""),
                 "s": ("a*", "x" * count), "t": ("(ab)*", "ba" * count),
                 "e": ("a", "x" * count + "a")}
        for kind, (operand, text) in cases.items():
            yield (f"{kind}-{bound}-with-{count}", why,
                   request("match", f"({operand}){{{kind}<={bound}}}", text))
    for name, pattern in {"before": "(a{30000}){3}|bc", "after": "bc|(a{30000}){3}"}.items():
        yield f"states-{name}", "more than 65,535 states", request("ends", pattern, "abc")
    for length in 1025, 4097:
        word = scramble(length, "ACGT")
        yield (f"pattern-{length}", "a long pattern with an edit at its end",
               request("match", word, word[:-1] + "x", 1))
    for name, price, count in (("24-bits", 999_999, 17), ("most", 999_999, 1000),
                               ("past", 1_000_000, 1000)):
        yield (f"cost-{name}", "a cost that a float cannot hold, up to the stated size and past it",
               request("match", "", "x" * count, None, costs={"ins": price}))
    yield ("cost-and-start", "a cost and a start that are packed into one number",
           request("best", "abc", "-" * 5000 + "axc", 1_000_000,
                   costs={"sub": 999_999, "ins": None, "del": None}))
    yield ("cost-70000", "more than 65,535 edits",
           request("match", "a", "x" * 70000 + "a", 70000))
    for count in 10_000, 10_001:
        rules = [["a", "b", 2]] * (count - 1) + [["a", "c", 1]]
        yield (f"rules-{count}", "the stated size of a table",
               request("match", "a", "c", 1, table="t", tables={"t": {"rules": rules}}))
    for name, more in ("at", ""), ("past", "b"):
        yield (f"written-out-{name}", "the stated size of a pattern, of which {0} builds nothing",
               request("match", "((a{1000}){1000}){0}" + more, ""))


def deliveries() -> Family:
    texts = {"ascii": 'a"b\\c/d\b\f\n\r\t\0\x1f\x7f\\u0041\\n{"}',
             "wide": "é€\u2028\x85\ufeff\uffff🦉", "astral": "🦉𐐀\U0010ffff", "spaces": " \ta \n"}
    for (name, text), way, op in itertools.product(
            texts.items(), ("raw", "escaped", "loose", "split"), EVERY_SEARCH[:3]):
        more: Request = {} if way == "raw" else {"delivery": way}
        yield (f"{name}-{way}-{op}", "every spelling of a request means the same",
               request(op, text, text * 2, flags=["literal"], **more))
    yield ("long-raw", "symbols of three bytes lie across the end of any read",
           request("best", "検索", "語" * 44000 + "検索"))
    yield ("defaults", "fields that say what their absence would",
           {"op": "best", "pattern": "ab", "text": "xab", "k": 0, "flags": [], "tables": {},
            "costs": {"ins": 1, "del": 1, "sub": 1, "swap": None}})


def stale_caches() -> Family:
    """Within a list, each request differs from the one before it in one field."""
    def table(rule: list[Any], **prices: int) -> dict[str, Any]:
        return {"tables": {"t": prices | {"rules": [rule]}}}

    chains: dict[str, list[dict[str, Any]]] = {
        "core": [{}, {"k": 1}, {"flags": ["icase"]}, {"flags": ["icase", "newline"]},
                 {"flags": ["icase", "literal"]}, {"flags": []}, {"k": 2}, {"text": "ab\nd"},
                 {"pattern": "ab.e"}],
        "weighted": [{"k": 3, "costs": {"sub": 2}}, {"costs": {"sub": 3}},
                     {"costs": {"sub": 3, "ins": 0}}, {"costs": {"sub": 3, "del": 0}},
                     {"costs": {"sub": None}}, {"k": 0}, {"k": None}],
        "tables": [{"k": 3, "table": "t"} | table(["b", "B", 1]), table(["b", "B", 2]),
                   table(["b", "C", 2]), table(["b", "C", 2], sub=3)],
        "named-table": [{"pattern": "(ab.d){@t}"} | table(["b", "B", 1]), table(["b", "B", 2])]}
    for (name, changes), op in itertools.product(chains.items(), EVERY_SEARCH[:3]):
        made = request(op, "ab.d", "aB\nd")
        for number, change in enumerate(changes):
            made = made | change
            yield f"{name}-{op}-{number}", "a cache whose key leaves out a field", made


FAMILIES = {"cross": crossed_features, "early-exit": early_exits, "op": every_op,
            "results": many_results, "counter": wide_counters, "delivery": deliveries,
            "cache": stale_caches}
