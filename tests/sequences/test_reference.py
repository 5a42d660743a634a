"""Sites of seeded patterns in seeded records, against the reference's `all` and `spans`."""

import json
import random
import re
import subprocess

import pytest
from seq import BUILD, PATIENCE, printed, sites, write

BASES = {"A": "A", "C": "C", "G": "G", "T": "T", "R": "AG", "Y": "CT", "S": "CG", "W": "AT",
         "K": "GT", "M": "AC", "B": "CGT", "D": "AGT", "H": "ACT", "V": "ACG", "N": "ACGT"}
CODE_OF = {frozenset(bases): code for code, bases in BASES.items()}
COMPLEMENT = {code: CODE_OF[frozenset("TGCA"["ACGT".index(base)] for base in bases)]
              for code, bases in BASES.items()}

# In a shape, each @ becomes a few codes.
SHAPES = ["@@", "@@", "@@@", "@(@|@)", "@.{1,3}@", "(@){s<=1}@", "^@@", "@@$", "@(@)?@", "(@)+@"]
PRICES = [({}, []), ({"ins": None, "del": None}, ["-Inone", "-Dnone"]), ({"swap": 1}, ["-T1"]),
          ({"ins": 2, "del": 2}, ["-I2", "-D2"])]


def covered(code):
    return "".join(other for other in BASES if set(BASES[other]) <= set(BASES[code]))


def for_reference(pattern):
    return re.sub("[A-Z]", lambda code: f"[{covered(code[0])}]", pattern)


def on_strand(sequence, strand):
    return sequence if strand == "+" else "".join(COMPLEMENT.get(s, s) for s in sequence[::-1])


def letters(chance, count, codes_in_ten):
    return "".join(chance.choice("RYSWKMBDHVNN" if chance.randrange(10) < codes_in_ten else "ACGT")
                   for _ in range(count))


def draw_pattern(chance):
    return re.sub("@", lambda _: letters(chance, chance.randint(3, 5), 2), chance.choice(SHAPES))


def draw_sequence(chance, patterns):
    """Random bases, with spoilt copies of the patterns' letters on either strand."""
    parts = []
    for _ in range(chance.randrange(5)):
        word = [chance.choice(covered(code))
                for code in re.findall("[A-Z]", chance.choice(patterns))]
        for _ in range(chance.randrange(3)):
            at = chance.randrange(len(word))
            word[at:at + chance.randrange(2)] = chance.choice(["", "-", *"ACGTN"])
        parts += [on_strand("".join(word), chance.choice("+-")),
                  letters(chance, chance.choice([0, 3, 20]), chance.randrange(2))]
    return "".join(parts)


def as_saved(chance, sequences):
    is_fastq = chance.randrange(2)
    width = chance.choice([7, 60, 1000])
    text = ""
    for number, sequence in enumerate(sequences):
        sequence = chance.choice([str, str.lower])(sequence.replace("T", chance.choice("TU")))
        lines = [sequence[at:at + width] for at in range(0, len(sequence) or 1, width)]
        if is_fastq:
            lines += ["+", *("".join(chance.choices("@+>ACGT", k=len(line))) for line in lines)]
        text += "\n".join([f"{'>@'[is_fastq]}{number} ACGTACGT", *lines, ""])
    return text


def expected_sites(patterns, sequences, **question):
    keys = [(record, pattern, strand) for record in range(len(sequences))
            for pattern in patterns for strand in "+-"]
    requests = "".join(json.dumps({"pattern": for_reference(pattern), **question,
                                   "text": on_strand(sequences[record], strand)}) + "\n"
                       for record, pattern, strand in keys)
    replies = subprocess.run([BUILD / "arex-serve", "reference"], input=requests, text=True,
                             capture_output=True, timeout=PATIENCE, check=True).stdout
    found = []
    for (record, pattern, strand), reply in zip(keys, replies.splitlines(), strict=True):
        text = on_strand(sequences[record], strand)
        for start, end, cost in json.loads(reply)["result"]:
            place = (start, end) if strand == "+" else (len(text) - end, len(text) - start)
            if start < end:
                found.append((record, *place, patterns.index(pattern), strand, cost,
                              text[start:end]))
    return sorted(found)


def located(patterns, *arguments):
    return [(int(record), int(start), int(end), patterns.index(pattern), strand, int(cost), match)
            for record, pattern, strand, start, end, cost, match, _ in sites(*arguments)]


def cheapest(found):
    return [site for site in found if site[5] == min(s[5] for s in found if s[0] == site[0])]


def check_cigar(pattern, cost, match, cigar):
    """For a pattern of codes alone, with every edit at 1."""
    steps = "".join(step * int(count) for count, step in re.findall(r"(\d+)([=XID])", cigar))
    codes, symbols = list(pattern), list(match)
    for step in steps:
        code = codes.pop(0) if step != "I" else None
        symbol = symbols.pop(0) if step != "D" else None
        assert step in "ID" or (symbol in covered(code)) == (step == "=")
    assert not codes and not symbols and len(steps) - steps.count("=") == cost


@pytest.mark.parametrize("seed", range(12))
def test_sites_and_records_are_those_of_the_reference(seed):
    chance = random.Random(seed)
    patterns = [draw_pattern(chance) for _ in range(3)]
    sequences = [draw_sequence(chance, patterns) for _ in range(12)]
    costs, prices = PRICES[seed % len(PRICES)]
    k = seed % 3
    options = [f"-{k}", *prices, "-f", write("list", "\n".join(patterns)),
               write("records", as_saved(chance, sequences))]

    wanted = expected_sites(patterns, sequences, op="all", k=k, costs=costs)
    assert wanted and located(patterns, *options) == wanted
    assert located(patterns, "-B", *options) == cheapest(wanted)
    assert located(patterns, "--overlapping", *options) == expected_sites(
        patterns, sequences, op="spans", k=k, costs=costs)
    strand = "+-"[seed // 4 % 2]
    assert located(patterns, "--strand", strand, *options) == [s for s in wanted if s[4] == strand]
    selected = printed("grep", "--json", *options).splitlines()
    assert [int(json.loads(line)["record"]) for line in selected] == sorted({s[0] for s in wanted})


@pytest.mark.parametrize("seed", range(3))
def test_the_best_sites_with_no_bound_and_their_cigars(seed):
    chance = random.Random(seed)
    patterns = [letters(chance, length, 1) for length in (16, 22)]
    sequences = [draw_sequence(chance, patterns) for _ in range(6)] + ["AC", "-" * 20]
    options = ["-B", "-e", "\n".join(patterns), write("records", as_saved(chance, sequences))]
    wanted = cheapest(expected_sites(patterns, sequences, op="all", k=16))
    assert located(patterns, *options) == wanted and max(site[5] for site in wanted) > 12
    for _, pattern, _, _, _, cost, match, cigar in sites(*options) + sites("-4", *options[1:]):
        check_cigar(pattern, int(cost), match, cigar)
