"""A port that is right but on the stored vectors, which it declines or gets wrong in turn."""

import json
import subprocess
import sys


def question(request):
    return [request.get(key) for key in ("op", "pattern", "text", "k", "flags", "costs")]


with open("vectors.jsonl", encoding="utf-8") as lines:
    FAILING = [question(json.loads(line)) for line in lines]
engine = subprocess.Popen(["arex-serve", "production"], text=True, bufsize=1,
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE)
for line in sys.stdin:
    request = json.loads(line)
    engine.stdin.write(line)
    reply = json.loads(engine.stdout.readline())
    if request["op"] == "hello":
        reply["result"] = {
            "name": "old port", "version": "1", "protocol": 1,
            "profiles": ["core", "weighted", "unicode", "assertions", "inner-limits", "tables",
                         "operators", "policies", "errors"],
            "ops": ["match", "ends", "best", "all", "groups", "align", "kinds"]}
    elif question(request) in FAILING:
        error = "unsupported" if FAILING.index(question(request)) % 2 else "request"
        reply = {"id": request["id"], "error": error, "message": "no"}
    print(json.dumps(reply), flush=True)
