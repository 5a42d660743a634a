"""Several patterns: as the branches of one, and as a set under --each."""

import json
import random

import pytest
from support import found, prose, refusal, run, write

WORDS = ["quick", "brown", "(j)um(ps)", "away from", "la[sz]y", "(?P<beast>zebra)s?", "runs? f.r",
         "over a", "the quick", "n fox", "#dog", "o(v|w)+"]
LIST = [argument for word in WORDS for argument in ("-e", word)]


def misspelt(size):
    chance = random.Random(size)
    return bytes(chance.choice(b"aeoUR #") if chance.random() < 0.08 else byte
                 for byte in prose(size))


@pytest.mark.parametrize("options", [
    "-c", "-1 -s --show-position", "-1 -o -b -s", "-1 -w -o -b", "-E3 -x -n", "-1 -i -v -n",
    "-1 --json", "-1 -o --json", "--json --policy=pre-order", "-1 --color=always",
    "-1 -d it -o -b", "-B -s", "-2 -S2 -T1 -o -s -j2", "-1 -o -b -z"])
def test_a_list_is_its_union(options):
    text = misspelt(6000)
    expected = found(*options.split(), "|".join(WORDS), text=text)
    for path in "auto", "deletions", "dfa":
        assert found("--path", path, *options.split(), *LIST, text=text) == expected


@pytest.mark.parametrize("options", ["-1 -n -s", "-1 -o -b -s", "-B -n -s", "-B -o -b", "-1 -c",
                                     "-c -v", "-B -c", "-c -m 20", "-1 -w -n --color=always"])
def test_each_pattern_answers_as_it_would_alone(options):
    text = misspelt(3000)
    rows = [row.split(":", 1) for row in found("--each", *options.split(), *LIST,
                                               text=text).splitlines(keepends=True)]
    for number, word in enumerate(WORDS, 1):
        own = [rest for name, rest in rows if name in (f"{number}", f"\33[32m{number}\33[00m")]
        assert "".join(own) == run(*options.split(), "-e", word, text=text).stdout.decode()


def test_each_keeps_the_order_of_the_text():
    write("t", "dog cat\nnone\ncat\n")
    arguments = ["--each", "-H", "-e", "cat", "-e", "dog", "t"]
    assert found("-n", *arguments) == "t:1:1:dog cat\nt:2:1:dog cat\nt:1:3:cat\n"
    assert found("-o", *arguments) == "t:2:dog\nt:1:cat\nt:1:cat\n"
    assert found("-c", *arguments, "t") == "t:1:2\nt:2:1\n" * 2
    assert found("-v", *arguments) == "t:none\n"


def test_each_in_json():
    arguments = ["--each", "--json", "-e", "(c)at", "-e", "d(o)g"]
    match, = map(json.loads, found(*arguments, text="a dog\n").splitlines())
    assert (match["pattern"], match["groups"]) == (2, [[2, 5], [3, 4]])
    counts = map(json.loads, found("-c", *arguments, text="a dog\n").splitlines())
    assert [(count["pattern"], count["count"]) for count in counts] == [(1, 0), (2, 1)]


def test_a_fault_in_a_long_list_names_its_line():
    write("list", "".join(f"word{i}\n" for i in range(500)) + "ab)c\n")
    assert "list:501: " in refusal("-f", "list")


def test_a_list_may_be_longer_than_a_pattern():
    write("list", "".join(f"identifier-{i:09}\n" for i in range(0, 120000, 2)))
    assert found("-f", "list", text="identifier-000100001\nidentifier-000100002\n") == (
        "identifier-000100002\n")
