"""FASTA and FASTQ as people save them, and as they should not."""

import gzip
import os
import pty
import random
import select
import subprocess

import pytest
from seq import BUILD, ENVIRONMENT, HEADER, PATIENCE, READ_BYTES, printed, run, sites, write

FASTA = ">one first\nTTGACC\nAGGATT\n>none\nTTTT\n>empty\n>two\nAATCCTGG\nTCA\n"
FASTQ = ("@one first\nTTGACCAGGATT\n+\n@+IIIIIIIIII\n@none GACCAGGA\nTTTTTTTT\n+none\nGACCAGGA\n"
         "@empty\n\n+\n\n@two\nAATCCTGG\nTCA\n+\nIIIIIIII\n@II\n")
ROWS = [["one", "GACCAGGA", "+", "2", "10", "0", "GACCAGGA", "8="],
        ["two", "GACCAGGA", "-", "2", "10", "0", "GACCAGGA", "8="]]

SAVINGS = {
    "clean": str, "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "CR CR LF": lambda text: text.replace("\n", "\r\r\n"),
    "mark": lambda text: text.encode("utf-8-sig"), "UTF-16": lambda text: text.encode("utf-16"),
    "lower case": lambda text: text.replace("TTGACC", "uugacc").replace("TCA", "tca"),
    "blank lines": lambda text: "\n \n" + text.replace("\n", "\n\n"), "no newline": str.rstrip,
    "spaces": lambda text: text.replace("\n", " \t\n").replace("TTGACC", "TTG ACC"),
    "gzip": lambda text: gzip.compress(text.encode("utf-8-sig"))}


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("text", [FASTA, FASTQ], ids=["FASTA", "FASTQ"])
def test_however_a_file_is_saved_the_sites_are_the_same(text, saving):
    assert sites("GACCAGGA", text=SAVINGS[saving](text)) == ROWS


def test_grep_leaves_records_as_they_are():
    others = FASTQ[FASTQ.index("@none"):FASTQ.index("@two")]
    assert printed("grep", "GACCAGGA", text=FASTQ) == FASTQ.replace(others, "")
    assert printed("grep", "-v", "GACCAGGA", text=FASTQ) == others
    write("a", "\ufeff;old\n>a  x\r\n;note\r\nac\r\n\r\ngu \r\n\r\n>b\r\nTTTT\r\n>c\r\nACGT")
    wanted = ">a  x\r\n;note\r\nac\r\n\r\ngu \r\n>c\r\nACGT\n"
    assert printed("grep", "ACGT", "a", "a") == wanted * 2


@pytest.mark.parametrize("rest, message", [
    ("@b\nACGT\n+\nIII\n@c\nACGT\n+\nIIII\n", "8: record b: it has 4 bases, but 3 qualities"),
    ("@b\nACGT\n+\nIIIII\n", "8: record b: it has 4 bases, but 5 qualities"),
    ("@b\nACGT\n+\n", "8: record b: it has 4 bases, but 0 qualities"),
    ("@b\nACGT\n", "7: record b: the '+' line and the qualities are missing"),
    ("@b\nACGT\n@c\nACGT\n+\nIIII\n", "7: record b: the '+' line"),
    ("b\nACGT\n+\nIIII\n", "5: a FASTQ record must start with '@'"),
    (">b\nACGT\nAC>c\nACGT\n", "5: record b: '>' in column 3 cannot be part of a sequence"),
    (">b\nACGTACGTACGTACGTACGT1\n", "4: record b: '1' in column 21"),
    (">b\nAC\0T\n", "4: record b: byte 0x00 in column 3"),
    (">b\rACGT\r", "3: record b: some lines end in CR alone")])
def test_a_malformed_record_is_placed_and_the_next_file_is_searched(rest, message):
    good = ">a\nACGT\n" if rest[0] == ">" else "@a\nACGT\n+\nIIII\n"
    status, output, messages = run("grep", "ACGT", write("bad", good + rest), write("good", good))
    assert (status, output) == (2, good * 2)
    assert messages.startswith(f"arex-seq: bad:{message}")


def test_what_cannot_be_read_is_reported():
    status, output, messages = run("locate", "-c", "ACGT", "absent", ".", write("text", "\nACGT\n"),
                                   write("empty", ""))
    assert (status, output) == (2, "empty:0\n")
    assert [line.split(": ")[1] for line in messages.splitlines()] == ["absent", ".", "text:2"]
    assert "neither FASTA nor FASTQ" in messages
    with open(write("out.fa", FASTA), "ab") as output:
        assert subprocess.run([BUILD / "arex-seq", "grep", "T", "out.fa"], stdout=output,
                              stderr=subprocess.DEVNULL, check=False).returncode == 2


@pytest.mark.parametrize("text", [FASTA, FASTQ], ids=["FASTA", "FASTQ"])
def test_a_cut_file_gives_the_sites_before_the_cut(text):
    data = gzip.compress(text.encode(), 0)
    status, output, messages = run("locate", "GACCAGGA", text=data[:data.index(b"TTTT") + 2])
    assert (status, output.splitlines()) == (2, [HEADER, "\t".join(ROWS[0])])
    assert messages == "arex-seq: (standard input): the gzip data is cut short\n"


def test_every_part_of_a_record_may_lie_across_two_reads():
    record = "@name x\r\nTTGACCAGGATT\r\n+\r\nIIIIIIIIIIII\r\n"
    rest = "\r\nT\r\n+\r\nI\r\n" + record
    files = [write(str(cut), "@p".ljust(READ_BYTES - cut) + rest) for cut in range(len(rest) + 1)]
    assert sites("GACCAGGA", *files) == [["name", *ROWS[0][1:]]] * len(files)
    assert printed("grep", "GACCAGGA", *files) == record * len(files)


def test_long_records_and_many_come_out_in_order_with_any_number_of_threads():
    chance = random.Random(1)
    site = "GACCAGGAGTCA"
    lengths = [chance.choice([0, 30, 200]) for _ in range(8000)]
    lengths[100] = lengths[5000] = 2 * READ_BYTES
    text = "".join(f">{number}\n{'A' * length}{site}\n" for number, length in enumerate(lengths))
    for threads in "1", "4":
        rows = sites("-j", threads, site, text=text)
        assert [(int(row[0]), int(row[3])) for row in rows] == list(enumerate(lengths))
        assert printed("grep", "-j", threads, site, text=text) == text


def test_a_terminal_shows_progress_while_the_input_is_slow():
    ours, theirs = pty.openpty()
    with subprocess.Popen([BUILD / "arex-seq", "grep", "GACCAGGA"], stdin=subprocess.PIPE,
                          bufsize=0,
                          stdout=subprocess.PIPE, stderr=theirs, env=ENVIRONMENT) as process:
        process.stdin.write(FASTQ[:39].encode())
        assert select.select([process.stdout], [], [], PATIENCE)[0]
        shown = b""
        while b"1 records" not in shown:
            assert select.select([ours], [], [], PATIENCE)[0]
            shown += os.read(ours, 100)
        assert process.communicate()[0] == FASTQ[:39].encode()
    assert os.read(ours, 1000).endswith(b"\r\033[K")
    os.close(ours)
    os.close(theirs)
