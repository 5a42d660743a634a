"""A port that misbehaves on purpose: fake_port.py SERVER HABIT TRIGGER [HELLO]

It passes requests on to the reference, but shows its habit whenever the text holds the trigger.
HELLO is JSON to lay over the result of hello. A habit that is JSON is given as the result.
"""
import json
import os
import signal
import subprocess
import sys
import time

HOSTILE = "]]></failure><b>&amp;\x1b[2J\x00\x7f\u202e\uffff"


def say(line):
    sys.stdout.buffer.write(line if isinstance(line, bytes) else json.dumps(line).encode() + b"\n")
    sys.stdout.flush()


def crash(_):
    print("last words", HOSTILE, file=sys.stderr, flush=True)
    os.kill(os.getpid(), signal.SIGKILL)


def flood(_):
    while True:
        say(b"x" * 65536)


def chatter(reply):
    sys.stderr.write("debug\n" * 100000)
    sys.stderr.flush()
    say(reply)


HABITS = {
    "honest": say,
    "chatter": chatter,
    "lie": lambda reply: say(reply | {"result": None}),
    "refuse": lambda reply: say({"id": reply["id"], "error": "syntax", "message": HOSTILE}),
    "decline": lambda reply: say({"id": reply["id"], "error": "unsupported", "message": HOSTILE}),
    "crash": crash,
    "exit": lambda _: sys.exit(0),
    "hang": lambda _: time.sleep(1000),
    "unfinished": lambda reply: say(json.dumps(reply).encode()),
    "flood": flood,
    "garbage": lambda _: say(HOSTILE.encode() + b"\xff\n"),
    "twice": lambda reply: say((json.dumps(reply) + "\n").encode() * 2),
    "wrong-id": lambda reply: say(reply | {"id": reply["id"] + 1}),
    "no-result": lambda reply: say({"id": reply["id"]}),
    "wrong-shape": lambda reply: say(reply | {"result": "yes"}),
}


def main(server, habit, trigger, hello="{}"):
    reference = subprocess.Popen([server, "reference"], stdin=subprocess.PIPE,
                                 stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
    misbehave = HABITS.get(habit, lambda reply: say({"id": reply["id"],
                                                     "result": json.loads(habit)}))
    for line in sys.stdin.buffer:
        request = json.loads(line)
        assert not {"result", "error", "why"} & set(request), "the runner gave the answer away"
        reference.stdin.write(line)
        reference.stdin.flush()
        reply = json.loads(reference.stdout.readline())
        if request["op"] == "hello":
            say(reply | {"result": reply["result"] | json.loads(hello)})
        elif trigger in request.get("text", ""):
            misbehave(reply)
        else:
            say(reply)


main(*sys.argv[1:])
