"""A port with one fault for long texts and another in a corner: two_faults.py SERVER HABIT CORNER

Both faults show alike, so a careless shrinker would turn the first into the second.
"""
import json
import subprocess
import sys

CORNERS = {
    "empty pattern": lambda request: request.get("pattern") == "",
    "empty text": lambda request: request.get("text") == "",
    "erased pattern": lambda request: len(request.get("pattern", "")) <= request.get("k", 0),
    "exact": lambda request: request.get("k", 0) == 0,
    "invalid": lambda request: "text_hex" in request,
    "assertion": lambda request: request.get("pattern", "").startswith("^"),
    "short": lambda request: len(request.get("text", "")) < 4,
}


def main(server, habit, corner):
    reference = subprocess.Popen([server, "reference"], stdin=subprocess.PIPE, text=True,
                                 stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, bufsize=1)
    for line in sys.stdin:
        request = json.loads(line)
        reference.stdin.write(line)
        reply = json.loads(reference.stdout.readline())
        is_long = len(request.get("text", "")) > 3
        if request["op"] != "hello" and (is_long or CORNERS[corner](request)):
            reason = "too long" if is_long else "a corner"
            if habit == "crash":
                sys.exit(f"{reason} at {len(line)}: '{request.get('text')}'")
            reply = {"id": reply["id"]} | (
                {"result": None} if habit == "lie" else {"error": "unsupported", "message": reason})
        print(json.dumps(reply), flush=True)


main(*sys.argv[1:])
