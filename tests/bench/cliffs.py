"""Searches one step aside from the main ones, each beside a commit at which it was slow."""

import csv
import random
import re
import shlex
import shutil
import sys
from pathlib import Path

from texts import (TABLES, as_fasta, english, genome, in_pieces, random_bases, server_log,
                   with_edits, words, write_lines)
from timing import milliseconds, processor_run, row, start_table

MOST_SECONDS = 300
MOST_ROUNDS = 7
SECONDS_FOR_ROUNDS = 1.0
COMMON_LETTERS = "etaoin"

Files = dict[str, list[str]]  # their lines, by name


def stretch(dice: random.Random, whole: str, length: int) -> str:
    return whole[dice.randrange(len(whole) - length):][:length]


def english_files(dice: random.Random) -> Files:
    """Two phrases are planted, with 0 to 14 edits: one anywhere, and one near the start."""
    lines = stretch(dice, english(), 4_000_000).split("\n")
    for edits in range(0, 15, 2):
        for phrase, last_line in (("a small genus of tropical trees and shrubs", len(lines)),
                                  ("a small plant from that water with which", 800)):
            lines.insert(dice.randrange(last_line), with_edits(dice, phrase, edits, COMMON_LETTERS))
    prose = "\n".join(lines)
    book = " ".join(prose.split())
    sizes = {"4K": 4_000, "40K": 40_000, "400K": 400_000, "4M": 4_000_000}
    return {
        "english-40M": [english()],
        **{f"english-{name}": [prose[:size]] for name, size in sizes.items()},
        **{f"small-files/{number % 40}/{number}.txt": [piece[:-1]]
           for number, piece in enumerate(in_pieces(prose[:4_000_000], 1000))},
        "book": [book],
        "quotation-6000": [with_edits(dice, stretch(dice, book, 6000), 200, COMMON_LETTERS)],
    }


def word_files(dice: random.Random) -> Files:
    names = dice.sample(words(7), 1000)
    return {"words-1000": names,
            "words-10000": dice.sample(words(8), 10_000),
            "words-100000": dice.sample(words(), 100_000),
            "long-words-1000": dice.sample(words(10), 1000),
            "log-4M": server_log(dice, names, 45_000)}


def dna_files(dice: random.Random) -> Files:
    """Forty barcodes of each list are planted in the reads, half of them in the first tenth."""
    bases = stretch(dice, genome(), 4_000_000)
    read = with_edits(dice, stretch(dice, bases[:400_000], 1000), 50, "ACGT")
    other_strand = "".join("TGCA"["ACGT".index(base)] for base in reversed(read))
    files = {
        "genome-40M": [genome()] * 8,
        "genome-400K": [bases[:400_000]],
        "genome-100K": [bases[:100_000]],
        "read-1000": [read],
        "read-1000-both-strands": [read, other_strand],
        "guides-1000": [with_edits(dice, stretch(dice, genome(), 23), 2, "ACGT")
                        for _ in range(1000)],
        "absent-384x24": [random_bases(dice, 24) for _ in range(384)],
    }
    for count, length in (12, 24), (96, 12):
        barcodes = [random_bases(dice, length) for _ in range(count)]
        files[f"barcodes-{count}x{length}"] = barcodes
        for end in [len(bases), len(bases) // 10] * 20:
            at = dice.randrange(end)
            planted = with_edits(dice, dice.choice(barcodes), dice.randrange(4), "ACGT")
            bases = bases[:at] + planted + bases[at:]
    reads = in_pieces(bases[:3_970_050], 150)
    return files | {"reads-400K": reads[:2650], "reads-4M": reads, "reads-4M.fa": as_fasta(reads)}


def inputs(build: Path) -> Path:
    folder = build / "bench" / "cliffs"
    if not (folder / "ocr.json").is_file():
        for make_files in english_files, word_files, dna_files:
            for name, lines in make_files(random.Random(1)).items():
                write_lines(folder / name, lines)
        shutil.copy(TABLES / "ocr.json", folder)
    return folder


def cliffs(build: Path, only: str) -> None:
    folder = inputs(build)
    programs = [build.resolve() / "bench/old/build/arex", build.resolve() / "arex"]
    with Path(__file__).with_name("cliffs.tsv").open(encoding="utf-8") as table:
        chosen = [cliff for cliff in csv.DictReader(table, delimiter="\t")
                  if re.search(only, cliff["name"])]
    start_table("The cliffs (ms of processor time)", "Search", "Arguments", "At `0e2728b`", "arex",
                "Speed-up", "Aim")
    missed = []
    for cliff in chosen:
        name, arguments = cliff["name"], shlex.split(cliff["arguments"])
        times: list[list[float]] = [[], []]
        answer = None
        for _ in range(MOST_ROUNDS):
            for program, taken in zip(programs, times):
                if sum(taken) < SECONDS_FOR_ROUNDS:
                    run = processor_run([program, *arguments], MOST_SECONDS, folder)
                    answer = answer or run
                    if not run.answered or not run.agrees_with(answer):
                        sys.exit(f"{name}: {program} fails, or prints something else, in {folder}")
                    taken.append(run.seconds)
        old, new = min(times[0]), min(times[1])
        missed += [name] * (old / new < int(cliff["aim"]))
        row(name, f"`{cliff['arguments']}`", milliseconds(old), milliseconds(new),
            f"{old / new:.1f}", cliff["aim"])
    print(f"\n{len(chosen) - len(missed)} of {len(chosen)} reach their aim, with the same output."
          + (f" These do not: {', '.join(missed)}." if missed else ""))
