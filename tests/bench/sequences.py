"""arex-seq beside seqkit, EMBOSS fuzznuc and cutadapt, on data from Debian's packages."""

import re
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

from texts import GENOME, genome, unzipped
from timing import MOST_SECONDS, Command, milliseconds, processor_run, row, start_table

READS = Path("/usr/share/doc/gasic/examples/reads/SRR059298_subset.fastq.gz")
NANOPORE = Path("/usr/share/doc/qcat/examples/qcat/test/data")
BARCODE_KIT = Path("/usr/lib/python3/dist-packages/qcat/resources/kits/PBC096_5p.yml")

PRIMER = "GTGYCAGCMGCCGCGGTAA"  # 515F, for bacterial 16S
ADAPTER = "AGATCGGAAGAGC"  # Illumina's
ROUNDS = 5

Site = tuple[str, int, int]  # strand, start and end


def table(command: Command) -> list[list[str]]:
    """The rows that a command prints after its header."""
    done = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=False)
    if done.returncode > 1:
        sys.exit(f"{command[0]} failed")
    return [line.split("\t") for line in done.stdout.splitlines()[1:]]


def least_seconds(*commands: Command, rounds: int = ROUNDS) -> list[float]:
    """In turns, so that a slow spell of the machine falls on all of them."""
    runs = [[processor_run(command, MOST_SECONDS) for command in commands] for _ in range(rounds)]
    if not all(run.answered for turn in runs for run in turn):
        sys.exit(f"one of these failed: {commands}")
    return [min(run.seconds for run in turns) for turns in zip(*runs)]


def locate(build: Path, pattern: str, mismatches: int, path: Path) -> Command:
    """The peers list every site, so this does too."""
    return [build / "arex-seq", "locate", f"-{mismatches}", "-Inone", "-Dnone", "--overlapping",
            pattern, path]


def fuzznuc(pattern: str, mismatches: int, path: Path) -> Command:
    return ["fuzznuc", "-auto", "-stdout", "-rformat", "excel", "-complement", "-sequence", path,
            "-pattern", pattern, "-pmismatch", str(mismatches)]


def seqkit(pattern: str, mismatches: int, path: Path) -> Command:
    return ["seqkit", "locate", "-j", "1", "-m", str(mismatches), "-p", pattern, path,
            *([] if is_plain(pattern) else ["-d"])]


def is_plain(pattern: str) -> bool:
    return set(pattern) <= set("ACGT")


def agreement(build: Path, path: Path) -> None:
    start_table("Sites in the genome of E. coli, with substitutions alone", "Pattern", "Mismatches",
                "arex-seq", "fuzznuc", "seqkit")
    for pattern, mismatches in [(PRIMER, 0), (PRIMER, 3), ("GGACTACNVGGGTWTCTAAT", 4),
                                ("GAATTC", 0),
                                ("GTGCCAGCAGCCGCGGTAA", 3), ("GCTGGTGG", 1), ("CAGCAGCAGCAG", 2)]:
        ours = sorted((cells[2], int(cells[3]), int(cells[4]))
                      for cells in table(locate(build, pattern, mismatches, path)))
        peers: list[list[Site]] = [[(cells[4], int(cells[1]) - 1, int(cells[2]))
                                    for cells in table(fuzznuc(pattern, mismatches, path))]]
        if is_plain(pattern) or mismatches == 0:
            peers.append([(cells[3], int(cells[4]) - 1, int(cells[5]))
                          for cells in table(seqkit(pattern, mismatches, path))])
        if not ours or any(sorted(theirs) != ours for theirs in peers):
            sys.exit(f"{pattern} with {mismatches} mismatches: a peer has other sites")
        row(f"`{pattern}`", mismatches, len(ours), "the same",
            "the same" if len(peers) > 1 else "refuses")


def speed(build: Path, genomes: Path, chromosome: Path, reads: Path) -> None:
    start_table("Sequences (ms of processor time)", "Search", "arex-seq", "Peer", "Its time",
                "Ratio")
    cases = [("a primer with codes, 3 mismatches, both strands of 40 MB in 8 records",
              locate(build, PRIMER, 3, genomes), fuzznuc(PRIMER, 3, genomes)),
             ("the same, as one record",
              locate(build, PRIMER, 3, chromosome), fuzznuc(PRIMER, 3, chromosome))]
    for name, path in ("plain", reads), ("gzipped", READS):
        ours: Command = [build / "arex-seq", "grep", "--strand", "+", "-1", ADAPTER, path]
        theirs: Command = ["cutadapt", "--quiet", "-a", ADAPTER, "-e", "0.1", "-O",
                           str(len(ADAPTER)),
                           "--action", "none", "--discard-untrimmed", path]
        names = [[line.split()[0] for line in subprocess.check_output(command).splitlines()[::4]]
                 for command in (ours, theirs)]
        if names[0] != names[1]:
            sys.exit("cutadapt finds the adapter in other reads")
        cases.append((f"an adapter, 1 edit, in {len(names[0]):,} of 100,000 reads, {name}",
                      ours, theirs))
    for name, ours, theirs in cases:
        our_time, their_time = least_seconds(ours, theirs)
        row(name, milliseconds(our_time), theirs[0], milliseconds(their_time),
            f"{their_time / our_time:.1f}")


def barcodes(build: Path, folder: Path) -> None:
    start_table("qcat's 96 barcodes, by `locate -B`", "Reads", "Bound", "Right", "Wrong",
                "Ambiguous", "None", "ms")
    kit = re.findall(r"id: (\d+)\n +name: .*\n +sequence: ([ACGT]+)", BARCODE_KIT.read_text())
    listed = folder / "barcodes.tsv"
    listed.write_text("".join(f"{number}\t{sequence}\n" for number, sequence in kit))
    for name, bounds in ("barcode_1k", ["3", "4", "5", "none"]), ("nobarcode_1k", ["3", "4", "5"]):
        path = NANOPORE / f"{name}.fastq.gz"
        labels = re.findall(r"^@(\S+) .*truebc=(\w+)$", unzipped(path).decode(), re.MULTILINE)
        for bound in bounds:
            command: Command = [build / "arex-seq", "locate", "-B", "-E", bound, "-f", listed, path]
            found = defaultdict(set)
            for record, barcode, *_ in table(command):
                found[record].add(barcode)
            verdicts = ["none" if not found[read] else "ambiguous" if len(found[read]) > 1
                        else "right" if found[read] == {label} else "wrong" for read,
                        label in labels]
            row(f"{len(labels)} {'with no barcode' if name.startswith('no') else 'with a barcode'}",
                bound, *map(verdicts.count, ["right", "wrong", "ambiguous", "none"]),
                milliseconds(least_seconds(command, rounds=2)[0]))


def scaling(build: Path, folder: Path, genomes: Path, reads: Path) -> None:
    start_table("Ten times the records", "Search", "ms", "Ten times", "MB", "Ten times")
    searches: list[tuple[str, Command, Path]] = [
        ("`locate -3`, 40 MB of genomes", [build / "arex-seq", "locate", "-3", PRIMER], genomes),
        ("`grep -v -1`, 25 MB of reads", [build / "arex-seq", "grep", "-v", "-1", ADAPTER], reads),
        ("`locate -1`, the same gzipped", [build / "arex-seq", "locate", "-1", ADAPTER], READS),
        ("`arex -c -1` on that file", [build / "arex", "-c", "-1", ADAPTER], READS)]
    tenfold = folder / "tenfold"
    for name, command, path in searches:
        tenfold.write_bytes(path.read_bytes() * 10)
        times = least_seconds([*command, path], [*command, tenfold], rounds=3)
        # A child of Python would start with Python's own peak.
        peaks = [subprocess.run(["time", "-f", "%M", *command, file], stdout=subprocess.DEVNULL,
                                stderr=subprocess.PIPE, check=True).stderr.split()[-1]
                 for file in (path, tenfold)]
        row(name, *map(milliseconds, times), *(f"{int(peak) / 1000:.1f}" for peak in peaks))


def sequences(build: Path) -> None:
    with tempfile.TemporaryDirectory(dir=build) as name:
        folder = Path(name)
        one, genomes, chromosome, reads = (
            folder / file for file in ("one.fa", "genomes.fa", "chromosome.fa", "reads.fq"))
        one.write_bytes(unzipped(GENOME))
        wrapped = "\n".join(re.findall(".{1,70}", genome()))
        genomes.write_text("".join(f">copy{number}\n{wrapped}\n" for number in range(8)))
        chromosome.write_text(">joined\n" + f"{wrapped}\n" * 8)
        reads.write_bytes(unzipped(READS))
        agreement(build, one)
        speed(build, genomes, chromosome, reads)
        barcodes(build, folder)
        scaling(build, folder, genomes, reads)
