"""The benchmark's texts, made on first use from Debian's packages."""

import gzip
import random
import string
import sys
from collections.abc import Callable
from functools import cache
from pathlib import Path

DICTIONARY = Path("/usr/share/dictd/gcide.dict.dz")
GENOME = Path("/usr/share/doc/bowtie/examples/genomes/NC_008253.fna.gz")
WORDS = Path("/usr/share/dict/american-english")
TABLES = Path("corpus/tables")

_CYRILLIC = "абцдефгхийклмнопярстувшжыз"
TO_CYRILLIC = str.maketrans(string.ascii_letters, _CYRILLIC + _CYRILLIC.upper())


def unzipped(path: Path) -> bytes:
    if not path.is_file():
        sys.exit(f"{path} is missing: `make bench` installs it")
    return gzip.decompress(path.read_bytes())


@cache
def english() -> str:
    return unzipped(DICTIONARY).decode("ascii", "ignore")


@cache
def genome() -> str:
    return "".join(unzipped(GENOME).decode().splitlines()[1:])


@cache
def words(least_letters: int = 0) -> list[str]:
    """With a least length, only those in plain lower case."""
    return [word for word in WORDS.read_text(encoding="utf-8").split() if not least_letters or (
        len(word) >= least_letters and word.isascii() and word.isalpha() and word.islower())]


def random_bases(dice: random.Random, length: int) -> str:
    return "".join(dice.choices("ACGT", k=length))


def with_edits(dice: random.Random, original: str, edits: int, alphabet: str) -> str:
    for _ in range(edits):
        at = dice.randrange(max(len(original), 1))
        removed, added = dice.choice([(1, 0), (1, 1), (0, 1)])
        original = original[:at] + dice.choice(alphabet) * added + original[at + removed:]
    return original


def in_pieces(whole: str, length: int) -> list[str]:
    return [whole[at:at + length] for at in range(0, len(whole) - length + 1, length)]


def as_fasta(reads: list[str]) -> list[str]:
    return [f">r{number}\n{read}" for number, read in enumerate(reads)]


def server_log(dice: random.Random, names: list[str], count: int) -> list[str]:
    """Each line has about 90 bytes, and one in five holds a mail address."""
    def line(number: int) -> str:
        month, day, hour, minute = (dice.randrange(most) for most in (12, 28, 24, 60))
        time = f"2024-{month + 1:02}-{day + 1:02}T{hour:02}:{minute:02}"
        client = ".".join(map(str, dice.randbytes(4)))
        first, last, site = dice.sample(names, 3)
        if number % 5 == 0:
            return f"{time} WARN mail to {first}.{last}@{site}.example deferred from {client}"
        size = dice.randrange(100_000)
        return f'{time} INFO {client} "GET /{site}/{first}.html HTTP/1.1" 200 {size}'
    return [line(number) for number in dice.sample(range(count), count)]


def amplicons(dice: random.Random) -> list[str]:
    """Reads that are nearly all alike: one of a few barcodes, and one of a few stretches."""
    barcodes = [random_bases(dice, 12) for _ in range(24)]
    stretches = in_pieces(genome()[:400], 100)
    return [with_edits(dice, dice.choice(barcodes) + "GTGCCAGCAGCCGCGGTAA" + dice.choice(stretches),
                       dice.randrange(8), "ACGT") for _ in range(30_000)]


def tandem_repeats(dice: random.Random) -> list[str]:
    """Nearly every piece of a pattern from these is common, which is a filter's worst case."""
    units = ["A", "AT", "CAG", "GATA", "TTAGGG"]
    return [with_edits(dice, (dice.choice(units) * 120)[:120], 12, "ACGT") for _ in range(20_000)]


def filled(make_lines: Callable[[random.Random], list[str]]) -> Callable[[], bytes]:
    """The recipe for these lines over and over, up to the size of the other texts."""
    def recipe() -> bytes:
        once = "".join(line + "\n" for line in make_lines(random.Random(1))).encode()
        return once * -(-36_000_000 // len(once))
    return recipe


RECIPES: dict[str, Callable[[], bytes]] = {
    "english": lambda: unzipped(DICTIONARY),
    "dna": lambda: unzipped(GENOME) * 8,
    # Letter for letter, so a search spelt the same way has the same count.
    "cyrillic": lambda: unzipped(DICTIONARY).decode("latin-1").translate(TO_CYRILLIC).encode(),
    "one-line": lambda: unzipped(DICTIONARY).replace(b"\n", b" "),
    # The dictionary's entries, without the licence that stands before them.
    "prose": lambda: english()[1_000_000:].encode(),
    "book": lambda: " ".join(english()[1_000_000:].split()).encode(),
    "russian-letters": lambda: english()[1_000_000:22_000_000].translate(TO_CYRILLIC).encode(),
    "words": filled(lambda dice: dice.sample(words(1), len(words(1)))),
    "log": filled(lambda dice: server_log(dice, dice.sample(words(5), 3000), 45_000)),
    "genome": lambda: genome().encode() * 7,
    "reads": filled(lambda dice: in_pieces(genome(), 150)),
    "fasta": filled(lambda dice: as_fasta(in_pieces(genome(), 150))),
    "amplicons": filled(amplicons),
    "repeats": filled(tandem_repeats),
}


def text(build: Path, name: str) -> Path:
    path = build / "bench" / f"{name}.txt"
    if not path.is_file():
        write_whole(path, RECIPES[name]())
    return path


def write_whole(path: Path, content: bytes) -> None:
    """A run that is interrupted leaves no part of a file for the next to trust."""
    path.parent.mkdir(parents=True, exist_ok=True)
    unfinished = path.with_suffix(".part")
    unfinished.write_bytes(content)
    unfinished.rename(path)


def write_lines(path: Path, lines: list[str]) -> None:
    write_whole(path, "".join(line + "\n" for line in lines).encode())
