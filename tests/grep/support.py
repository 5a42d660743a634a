"""Runs the program that the environment variable AREX names."""

import os
import random
import select
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SHARED = ROOT.parent / "shared"
AREX = str(Path(os.environ.get("AREX", ROOT / "build" / "arex")).resolve())
PATIENCE = 120  # seconds; only a hang takes this long
READ_BYTES = 256 << 10  # where arex cuts a file into blocks

# A sanitizer's report must not pass for one of arex's own exit statuses.
ENVIRONMENT = {
    "PATH": os.environ["PATH"],
    "TERM": "xterm",
    "LC_ALL": "C",
    **{name + "SAN_OPTIONS": "exitcode=99" for name in ("A", "UB", "T")},
}


def run(*arguments, text=b"", program=AREX, env=None, **options):
    """Runs a program on `text`, unless `stdin` is given."""
    if "stdin" not in options:
        options["input"] = text.encode() if isinstance(text, str) else text
    options.setdefault("stdout", subprocess.PIPE)
    result = subprocess.run([program, *arguments], stderr=subprocess.PIPE, timeout=PATIENCE,
                            env={**ENVIRONMENT, **(env or {})}, check=False, **options)
    assert result.returncode in (0, 1, 2), result.stderr.decode(errors="replace")
    return result


def found(*arguments, status=0, **options):
    """The output, as text, of a run that has nothing to complain of."""
    result = run(*arguments, **options)
    assert (result.returncode, result.stderr) == (status, b"")
    return result.stdout.decode(errors="surrogateescape")


def refusal(*arguments, **options):
    """The message of a run that prints nothing else and fails."""
    result = run(*arguments, **options)
    assert (result.returncode, result.stdout) == (2, b"")
    return result.stderr.decode(errors="surrogateescape")


def start(*arguments):
    """Starts arex with a pipe at either end."""
    return subprocess.Popen([AREX, *arguments], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                            bufsize=0, env=ENVIRONMENT)


def expect(process, wanted):
    """Waits until a running process has written `wanted`."""
    got = b""
    while len(got) < len(wanted) and select.select([process.stdout], [], [], PATIENCE)[0]:
        more = process.stdout.read(len(wanted) - len(got))
        if not more:
            break
        got += more
    assert got == wanted


def write(name, content):
    path = Path(name)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return name


def prose(size, seed=1):
    """Lines of words, some empty. "fox" is in many of them and "zebra" in few."""
    chance = random.Random(seed)
    words = "the quick brown fox jumps over a lazy dog and runs far away from it".split()
    lines = [" ".join(chance.choices(words, k=chance.randrange(12))) + "\n" for _ in range(500)]
    chosen = chance.choices(lines, k=size // 20)
    for index in chance.sample(range(len(chosen)), k=len(chosen) // 2000 + 1):
        chosen[index] = "a zebra " + chosen[index]
    return "".join(chosen)[:size].encode()
