"""Records what the kit asks a program and what it answers, and puts the same to a mutant.

As a script it stands between the kit and the program: recording.py LOG COMMAND...
"""
import json
import select
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import IO, Any, NamedTuple

TIMEOUT = 5  # the kit's own, to which is added many times what the right answer took
CONFINED = ["prlimit", f"--as={1 << 30}"]
MOST_SCRIPTS = 300


class Trouble(Exception):
    """No verdict can be reached."""


class Exchange(NamedTuple):
    request: bytes
    reply: bytes
    seconds: float
    reached: int


def record(conform: Path, options: list[str], command: list[str], log: Path) -> None:
    log.unlink(missing_ok=True)
    done = subprocess.run([conform, "run", "--shrink-time", "0", "--timeout", "600", *options, "--",
                           sys.executable, "-B", __file__, log, *command],
                          capture_output=True, text=True, check=False)
    if done.returncode != 0:
        log.unlink(missing_ok=True)
        raise Trouble(f"the unchanged program does not pass:\n{done.stdout}{done.stderr}")


def read_log(log: Path) -> list[Exchange]:
    lines, exchanges = iter(log.read_bytes().split(b"\n")), []
    for request, reply, seconds in zip(lines, lines, lines):
        reply, found, reached = reply.partition(b', "reached": "')
        exchanges.append(Exchange(request + b"\n", reply + b"}" * bool(found), float(seconds),
                                  int(reached[:-2], 16) if found else 0))
    return exchanges[1:]  # all but hello


def answer_in(reply: bytes) -> Any:
    """Only the kind of an error is part of an answer."""
    try:
        fields = json.loads(reply)
        return [json.dumps(fields.get(name)) for name in ("id", "result", "error")]
    except ValueError:
        return None


class Replies:
    def __init__(self, program: "subprocess.Popen[bytes]") -> None:
        assert program.stdout
        self.pid, self.pipe, self.unread = program.pid, program.stdout, bytearray()

    def next(self, seconds: float) -> bytes:
        """Empty if the program ends, or works for longer. A busy machine kills no mutant."""
        deadline = None
        while (end := self.unread.find(b"\n")) < 0:
            if select.select([self.pipe], [], [], 0.1)[0]:
                if not (more := self.pipe.read(1 << 16)):
                    return b""
                self.unread += more
            elif deadline is None:
                deadline = processor_time(self.pid) + seconds
            elif processor_time(self.pid) > deadline:
                return b""
        line = bytes(self.unread[:end])
        del self.unread[:end + 1]
        return line


def first_difference(conform: Path, command: list[str],
                     exchanges: list[Exchange]) -> Exchange | None:
    """Any cheapest script is right, so the kit itself judges those that differ."""
    scripts = []
    with tempfile.TemporaryFile() as requests:
        requests.writelines(exchange.request for exchange in exchanges)
        requests.seek(0)
        with subprocess.Popen(CONFINED + command, stdin=requests, stdout=subprocess.PIPE,
                              stderr=subprocess.DEVNULL, bufsize=0) as mutant:
            replies = Replies(mutant)
            try:
                for exchange in exchanges:
                    reply = replies.next(TIMEOUT + 20 * exchange.seconds)
                    if reply == exchange.reply or answer_in(reply) == answer_in(exchange.reply):
                        continue
                    if b'"edits"' not in reply or b'"edits"' not in exchange.reply:
                        return exchange
                    scripts.append(exchange)
                    if len(scripts) == MOST_SCRIPTS:
                        if wrong := wrong_script(conform, command, scripts):
                            return wrong
                        scripts.clear()
            finally:
                mutant.kill()
    return wrong_script(conform, command, scripts)


def wrong_script(conform: Path, command: list[str], scripts: list[Exchange]) -> Exchange | None:
    if not scripts:
        return None
    vectors = [json.dumps(json.loads(script.request) | {"id": str(number)})
               for number, script in enumerate(scripts)]
    done = subprocess.run([conform, "run", "--corpus", "-", "--shrink-time", "0", "--json", "-",
                           "--timeout", "600", "--", *CONFINED, *command],
                          input="\n".join(vectors).encode(), capture_output=True, check=False)
    failures = json.loads(done.stdout)["failures"]
    return scripts[int(failures[0]["id"])] if failures else None


def can_start(conform: Path, command: list[str]) -> bool:
    """A replay has no hello, and does not wait for each reply before it sends the next request."""
    case = '{"op":"match","pattern":"a","text":"a"}'
    done = subprocess.run([conform, "run", "--case", case, "--", *command], capture_output=True,
                          check=False)
    return done.returncode != 2


def relay(log: IO[bytes], command: list[str]) -> None:
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as program:
        assert program.stdin and program.stdout
        for request in sys.stdin.buffer:
            start = processor_time(program.pid)
            program.stdin.write(request)
            program.stdin.flush()
            reply = program.stdout.readline()
            log.write(b"%s%s%f\n" % (request, reply, processor_time(program.pid) - start))
            log.flush()
            sys.stdout.buffer.write(reply)
            sys.stdout.flush()


def processor_time(pid: int) -> float:
    """In seconds. Linux numbers the clock of each process in this way."""
    return time.clock_gettime(~pid << 3 | 2)


if __name__ == "__main__":
    with open(sys.argv[1], "ab") as file:
        relay(file, sys.argv[2:])
