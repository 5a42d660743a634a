"""Draws the manual's graphs, in specs/pictures.

A graph comes from a .dot file there, or from a command that a page pipes to `dot`. Graphviz lays it
out differently from one version to the next, so each picture holds a digest of its DOT, and is
stale only if that has changed.

Usage: pictures.py BUILD
"""

import hashlib
import os
import re
import subprocess
import sys
from pathlib import Path

from pages import PAGES, ROOT

FOLDER = ROOT / "specs/pictures"
DRAWING = re.compile(r"^(?:\$ )?(arex-.*) \| dot -Tsvg > (\S+)$", re.MULTILINE)


def graphs(build: Path) -> dict[Path, bytes]:
    found = {path.with_suffix(".svg"): path.read_bytes() for path in FOLDER.glob("*.dot")}
    for page in PAGES:
        for command, name in DRAWING.findall(page.read_text("utf-8")):
            found[FOLDER / name] = subprocess.check_output(
                command, shell=True, env={"PATH": f"{build.resolve()}:{os.environ['PATH']}"})
    return found


def signature(dot: bytes) -> bytes:
    return f"<!-- `make pictures` drew the DOT {hashlib.sha256(dot).hexdigest()} -->\n".encode()


def stale(build: Path) -> dict[Path, bytes]:
    return {path: dot for path, dot in graphs(build).items()
            if not path.exists() or not path.read_bytes().endswith(signature(dot))}


if __name__ == "__main__":
    for picture, source in stale(Path(sys.argv[1])).items():
        picture.write_bytes(subprocess.check_output(["dot", "-Tsvg"], input=source)
                            + signature(source))
