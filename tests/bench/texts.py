"""The benchmark's texts, made on first use from Debian's packages."""

import gzip
import string
import sys
from collections.abc import Callable
from pathlib import Path

DICTIONARY = Path("/usr/share/dictd/gcide.dict.dz")
GENOME = Path("/usr/share/doc/bowtie/examples/genomes/NC_008253.fna.gz")
WORDS = Path("/usr/share/dict/american-english")

_CYRILLIC = "абцдефгхийклмнопярстувшжыз"
TO_CYRILLIC = str.maketrans(string.ascii_letters, _CYRILLIC + _CYRILLIC.upper())


def unzipped(path: Path) -> bytes:
    if not path.is_file():
        sys.exit(f"{path} is missing: `make bench` installs it")
    return gzip.decompress(path.read_bytes())


RECIPES: dict[str, Callable[[], bytes]] = {
    "english": lambda: unzipped(DICTIONARY),
    "dna": lambda: unzipped(GENOME) * 8,
    # Letter for letter, so a search spelt the same way has the same count.
    "cyrillic": lambda: unzipped(DICTIONARY).decode("latin-1").translate(TO_CYRILLIC).encode(),
    "one-line": lambda: unzipped(DICTIONARY).replace(b"\n", b" "),
}


def text(build: Path, name: str) -> Path:
    path = build / "bench" / f"{name}.txt"
    if not path.is_file():
        unfinished = path.with_suffix(".part")
        unfinished.write_bytes(RECIPES[name]())
        unfinished.rename(path)
    return path
