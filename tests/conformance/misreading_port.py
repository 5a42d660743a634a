"""A port that matches rightly, but reads requests with a habit: misreading_port.py SERVER HABIT"""
import json
import os
import re
import subprocess
import sys

SERVER, HABIT = sys.argv[1:]
KNOWN_FIELDS = {"id", "op", "pattern", "text", "flags", "k", "costs", "tables"}


def lines():
    unread = b""
    while chunk := os.read(0, 1 << 16):
        unread += chunk.decode(errors="replace").encode() if HABIT == "decodes-each-read" else chunk
        if unread.endswith(b"\n") or HABIT == "expects-one-read":
            text = unread.decode()
            yield from text.splitlines() if HABIT == "splits-lines" else [text]
            unread = b""


reference = subprocess.Popen([SERVER, "reference"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
for line in lines():
    if HABIT == "parts-pairs":
        line = re.sub(r"\\ud[89a-f]..", r"\\ufffd", line)
    if HABIT == "knows-no-slash":
        line = line.replace("\\/", "\\\\/")
    request = json.loads(line)
    assert "delivery" not in request
    assert HABIT != "refuses-new-fields" or set(request) <= KNOWN_FIELDS
    reference.stdin.write(json.dumps(request).encode() + b"\n")
    reference.stdin.flush()
    os.write(1, reference.stdout.readline())
