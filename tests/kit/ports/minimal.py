"""The example port: the line protocol. example/__init__.py lists the files that do the matching."""
import gc
import json
import sys
from typing import Any

sys.dont_write_bytecode = True  # leave an installed folder as it is

from example.request import read_request, require  # noqa: E402
from example.search import Search  # noqa: E402
from example.symbols import unicode_data  # noqa: E402
from example.tree import Refusal  # noqa: E402

OPS = ["match", "ends", "best", "all", "contains", "cost", "spans"]
PROFILES = ["core", "weighted", "unicode", "assertions", "inner-limits", "tables", "operators",
            "errors", "literal"]


def result_of(request: dict[str, Any]) -> Any:
    op = request.get("op")
    if op == "hello":
        return {"name": "minimal.py", "version": "2", "protocol": 1, "profiles": PROFILES,
                "ops": OPS, "unicode": unicode_data()["unicode"]}
    require(op in OPS, "an unknown op")
    search = Search(read_request(request))
    if op == "all":
        return search.rows(search.all())
    if op in ("spans", "ends"):
        spans = search.rows(search.best_at_each_end())
        return spans if op == "spans" else [[end, cost] for _, end, cost in spans]
    if op == "contains":
        return bool(search.best())
    for start, end, cost in search.rows(search.whole() if op == "match" else search.best()):
        return [start, end, cost] if op == "best" else cost
    return None


def reply_to(line: bytes) -> str:
    request = json.loads(line)
    try:
        reply = {"result": result_of(request)}
    except Refusal as refusal:
        reply = {"error": refusal.args[0], "message": refusal.args[1]}
    return json.dumps({"id": request.get("id")} | reply)


sys.setrecursionlimit(10_000)  # patterns nest 250 deep
gc.set_threshold(100_000)  # a search makes many small objects, and frees few before its end
if __name__ == "__main__":
    for each in sys.stdin.buffer:
        print(reply_to(each), flush=True)
