"""arex-conform explain, held to production, which shares nothing with it."""
import json
import re
import xml.etree.ElementTree as xml

import pytest
from kit import ROOT, SERVE, conform, execute, parse_lines, replies

PRICES = {"ins": "-I", "del": "-D", "sub": "-S", "swap": "-T"}


def amount(value):
    return "none" if value is None else str(value)


def small_vectors():
    """Some of each profile, with their options as a command line."""
    for path in sorted((ROOT / "corpus/vectors").glob("*.jsonl")):
        fit = [vector for vector in parse_lines(path.read_text(encoding="utf-8"))
               if {"result", "pattern", "text"} <= set(vector) and "tables" not in vector
               and len(vector["pattern"]) < 25 and len(vector["text"]) < 20
               and "\0" not in vector["pattern"] + vector["text"]
               and not re.search(r"\d\d", vector["pattern"]) and (vector.get("k") or 0) < 9]
        for vector in fit[::len(fit) // 25 + 1]:
            options = ["-E", amount(vector.get("k", 0))]
            options += [PRICES[kind] + amount(price)
                        for kind, price in vector.get("costs", {}).items()]
            options += [f"--flag={flag}" for flag in vector.get("flags", [])]
            yield vector, [*options, "--", vector["pattern"], vector["text"]]


def explained(*arguments):
    done = conform("explain", *arguments)
    assert (done.returncode, done.stderr) == (0, ""), arguments
    return done.stdout


def ends_in_table(output):
    accepting = re.findall(r"^ *(\d+)  .*accepts$", output, re.MULTILINE)
    least = {}
    for block in re.findall(r"^offset( +\d.*?)\n after.*?\n(.*?)\n(?:\n|\Z)", output, re.M | re.S):
        for state, *cells in map(str.split, block[1].splitlines()):
            for offset, cell in zip(map(int, block[0].split()), cells, strict=True):
                if state in accepting and cell != "·":
                    least[offset] = min(int(cell.strip("[]")), least.get(offset, 10**9))
    return sorted(map(list, least.items()))


def test_the_table_has_the_ends_and_the_path_has_the_best_match():
    cases = list(small_vectors())
    assert len(cases) > 100
    ends, best = (replies([SERVE, "production"], [vector | {"op": op} for vector, _ in cases])
                  for op in ("ends", "best"))
    for (_, arguments), its_ends, its_best in zip(cases, ends, best, strict=True):
        output = explained(*arguments)
        assert ends_in_table(output) == its_ends["result"], arguments
        steps = [list(map(int, step)) for step in
                 re.findall(r"^ +(\d+) +(\d+) +(\d+) → (\d+) ", output, re.MULTILINE)]
        if its_best["result"] is None:
            assert output.startswith("There is no match.") and not steps
            continue
        start, end, cost = its_best["result"]
        assert f"from byte {start} to {end}, at cost {cost}." in output
        assert (steps[0][0], steps[0][2], steps[-1][1]) == (start, 0, cost), arguments
        assert all(step[3] == after[2] for step, after in zip(steps, steps[1:]))


@pytest.mark.parametrize("text, step", [
    ("cot", 'sub a, reading "o"'), ("cxat", 'ins, reading "x"'), ("ct", "del a")])
def test_an_edit_is_named(text, step):
    assert re.search(rf"1 +\d → \d +{step}\n", explained("-1", "-x", "cat", text))


def test_a_swap_is_named_by_the_script():
    assert 'swap of "or" to "ro" at offset 1, for 1' in explained("-1", "-T1", "form", "from")


def drawn(*arguments, form):
    done = execute(["dot", f"-T{form}"], explained("--format=dot", *arguments).encode())
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


def test_the_figure_has_a_cluster_for_each_clone_and_picks_out_the_path():
    graph = json.loads(drawn("-2", "cat", "a cot", form="json"))
    clusters = [item for item in graph["objects"] if "nodes" in item]
    assert [(item["label"], len(item["nodes"])) for item in clusters] == [
        ("cost 0", 4), ("cost 1", 4), ("cost 2", 4)]
    clone_of = {node: i for i, item in enumerate(clusters) for node in item["nodes"]}
    for edge in graph["edges"]:
        is_edit = edge["label"][:3] in ("ins", "del", "sub")
        assert clone_of[edge["head"]] - clone_of[edge["tail"]] == is_edit
    assert [edge["label"] for edge in graph["edges"] if edge.get("penwidth")] == ["c", "sub a", "t"]


def test_users_text_stays_text():
    text = '"\\N&lt;<b>\x1b'
    picture = xml.fromstring(drawn("-k", text, text, form="svg"))
    assert text[:-1] + "\\x1b" in "".join(picture.itertext())
    assert "\x1b" not in explained("-k", text, text)


@pytest.mark.parametrize("arguments, cause", [
    (["a("], "one text"), (["a(", "a"], "syntax error"), (["--format=svg", "a", "a"], "dot"),
    (["--format=dot", "-8", "a{200}", "a"], "more than 1000 states"),
    (["-1", "a{30000}", "a" * 1000], "the reference would need")])
def test_refusals(arguments, cause):
    done = conform("explain", *arguments)
    assert (done.returncode, done.stdout) == (2, "") and cause in done.stderr
