"""Follows a page of the manual as a reader would: in an empty folder, with arex installed.

All the examples of a page become one shell script, so each sees what the earlier ones left. A block
that is neither run nor marked as an exception is an error. specs/internals/changes.md lists the
kinds of block.
"""

import json
import os
import re
import shlex
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from pages import FENCED, Block, blocks_of

USUAL_PREFIX = "/usr/local"
MOST_SECONDS = 600

# In plain text that is no synopsis, such a line would be an example that escapes the test.
COMMAND = re.compile(r"^(?:\$ |>>> |#include|import |make |cc |(?:build/)?arex\b)", re.MULTILINE)
SYNOPSIS = "[OPTION"


class Stumble(Exception):
    """The page is not true, or cannot be followed."""


@dataclass
class Step:
    command: str
    shown: str | None  # what it prints, if the page says


def saving(name: str, content: str) -> Step:
    return Step(f"printf %s {shlex.quote(content)} > {name}", "")


def session(code: str) -> Iterator[Step]:
    if not code.startswith("$ "):
        raise Stumble(f"a console block must start with a command:\n{code}")
    for command, shown in re.findall(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", code, re.M):
        yield Step(command, shown)


def exchange(code: str) -> Iterator[Step]:
    """A request on the first line, and then the reply, laid out in any way."""
    request, _, reply = code.partition("\n")
    for engine in "reference", "production":
        yield Step(f"echo {shlex.quote(request)} | arex-serve {engine} | "
                   "python3 -m json.tool --compact --sort-keys",
                   json.dumps(json.loads(reply), separators=(",", ":"), sort_keys=True) + "\n")


def steps_of_block(block: Block, later: list[Block]) -> Iterator[Step]:
    kind, _, detail = block.mark.partition(": ")
    if kind == "file":
        if not any(detail in other.code and not other.mark.startswith("not run")
                   for other in later):
            raise Stumble(f"no example uses {detail}")
        yield saving(detail, block.code)
    elif kind == "request and reply":
        yield from exchange(block.code)
    elif kind == "not run" and detail or kind == "quoted from" or block.language == "pycon":
        return
    elif block.language == "console":
        yield from session(block.code)
    elif block.language == "sh":
        for command in re.findall(r"(?:.*\\\n)*.+", block.code):
            yield Step(command, None)
    elif block.language == "python" and later and later[0].language == "text":
        yield Step(f"python3 -c {shlex.quote(block.code)}", later[0].code)
    elif block.language == "json":
        yield Step(f"echo {shlex.quote(block.code)} | python3 -m json.tool", None)
    elif block.language != "text" or COMMAND.search(block.code) and SYNOPSIS not in block.code:
        raise Stumble(f"the block at line {block.line} is not run, and no comment says why")


def steps_of(text: str) -> list[Step]:
    if stray := re.search(r"^(?: {4}|\t| *```).*", FENCED.sub("", text), re.MULTILINE):
        raise Stumble(f"code must be in a fenced block that is not indented: {stray[0]}")
    blocks = blocks_of(text)
    steps = [step for place, block in enumerate(blocks)
             for step in steps_of_block(block, blocks[place + 1:])]
    prompts = [block.code for block in blocks if block.language == "pycon" and not block.mark]
    if prompts:
        steps += [saving("pycon", "\n".join(prompts)), Step("python3 -m doctest pycon", "")]
    return steps


def is_shown(output: str, shown: str) -> bool:
    """Three dots stand for any text, or if alone for any lines. Spaces may stand for a tab."""
    def pattern_of(line: str) -> str:
        pattern = ".*".join(map(re.escape, line.split("...")))
        return re.sub(r"(?:\\ )+", lambda gap: f"(?:{gap[0]}|\t)", pattern) + "\n"

    lines = ("(?:.*\n)*" if line == "..." else pattern_of(line) for line in shown.splitlines())
    return bool(re.fullmatch("".join(lines), output))


def follow(text: str, prefix: Path, python_path: Path, folder: Path) -> None:
    steps = steps_of(text.replace(USUAL_PREFIX, str(prefix)))
    script = folder.with_suffix(".sh")
    script.write_text("".join(f"{step.command}\nprintf '\\0%s\\0' $?\n" for step in steps), "utf-8")
    environment = {
        "PATH": f"{prefix}/bin:{Path(sys.executable).parent}:{os.environ['PATH']}",
        "PKG_CONFIG_PATH": f"{prefix}/lib/pkgconfig", "LD_LIBRARY_PATH": f"{prefix}/lib",
        "PYTHONPATH": str(python_path), "PYTHONDONTWRITEBYTECODE": "1", "LC_ALL": "C.UTF-8",
        "HOME": os.environ.get("HOME", "/")}
    parts = subprocess.run(["bash", script], cwd=folder, env=environment, stdin=subprocess.DEVNULL,
                           stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8",
                           errors="replace", timeout=MOST_SECONDS, check=False).stdout.split("\0")
    if len(parts) != 2 * len(steps) + 1:
        raise Stumble(f"the shell stopped early:\n{parts[-1]}")
    stumbles = []
    for step, output, status in zip(steps, parts[::2], parts[1::2]):
        # A status of 1 means "no match" or "no". Any failure must show on the page.
        if not (status == "0" if step.shown is None else
                is_shown(output, step.shown) and (step.shown or status in ("0", "1"))):
            stumbles.append(f"$ {step.command}\n{output}(status {status}) but the page has:\n"
                            f"{step.shown or ''}")
    if stumbles:
        raise Stumble("\n".join(stumbles))
