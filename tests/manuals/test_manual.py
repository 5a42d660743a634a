"""Holds the README and the manual to the programs, to the source, and to each other."""

import os
import re
import subprocess
from pathlib import Path

import figures
import pictures
import pytest
from examples import Stumble, follow, steps_of
from pages import PAGES, ROOT, anchors, blocks_of, dead_links, links, prose_of

BUILD = Path(os.environ["AREX_BUILD"]).resolve()
SPECS = ROOT / "specs"
EACH_PAGE = pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))

# These run the kit and the fuzzers for a minute, so `make test-install` follows them.
SLOW_PAGES = [] if os.environ.get("SLOW") else ["porting.md", "fuzzing.md", "conformance.md"]


def make(*arguments):
    """With none of the calling make's variables, which could name the real place to install."""
    return subprocess.run(["make", "-C", ROOT, f"BUILD={os.environ['AREX_BUILD']}", *arguments],
                          env={"PATH": os.environ["PATH"]}, capture_output=True, text=True,
                          check=False)


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    folder = tmp_path_factory.mktemp("prefix")
    done = make("install", f"PREFIX={folder}")
    assert done.returncode == 0, done.stderr
    return folder


@EACH_PAGE
def test_the_examples_print_what_is_shown(page, prefix, tmp_path):
    text = page.read_text("utf-8")
    if page.name in SLOW_PAGES:
        assert steps_of(text)
        return
    if SPECS not in page.parents:  # it speaks of a clone
        (tmp_path / "build").symlink_to(BUILD)
        (tmp_path / "corpus").symlink_to(ROOT / "corpus")
    follow(text, prefix, BUILD / "python", tmp_path)


@pytest.mark.parametrize("text", [
    "```console\n$ echo one\ntwo\n```\n",
    "```console\n$ echo one; echo two\none\n```\n",
    "```console\n$ echo one\n...\ntwo\n```\n",
    "```console\n$ (exit 2)\n```\n",
    "```console\n$ exit\n$ echo one\none\n```\n",
    "```console\necho one\n```\n",
    "```sh\ntrue\nfalse\n```\n",
    "```pycon\n>>> 1 + 1\n3\n```\n",
    "```python\nprint(1)\n```\n\n```text\n2\n```\n",
    "```python\nprint(1)\n```\n",
    "```c\nint main(void);\n```\n",
    "<!-- file: unused.c -->\n```c\nint main(void);\n```\n",
    "<!-- not run -->\n```sh\nfalse\n```\n",
    "```json\n{,}\n```\n",
    '<!-- request and reply -->\n```json\n{"op":"cost","pattern":"","text":""}\n{}\n```\n',
    "```text\narex -1 cat\n```\n",
    "```\nfalse\n```\n",
    "Run this:\n\n    false\n"])
def test_a_false_or_unchecked_example_is_noticed(text, prefix, tmp_path):
    with pytest.raises(Stumble):
        follow(text, prefix, BUILD / "python", tmp_path)


def test_links_lead_somewhere(prefix):
    installed = list(prefix.rglob("*.md"))
    assert len(installed) >= len(PAGES) - 1
    assert dead_links(PAGES + installed) == []


def test_a_dead_link_is_noticed(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("# It's `here`\n[a](#its-here) [b](#code) ![c](no.svg)\n```sh\n# code\n```\n")
    assert anchors(page) == {"its-here"} and len(dead_links([page])) == 2


def test_the_index_lists_every_page_and_every_picture_is_shown():
    assert set(SPECS.glob("*/*.md")) <= {target for target, _ in links(SPECS / "README.md")}
    assert set(pictures.FOLDER.glob("*.svg")) <= {
        target for page in PAGES for target, _ in links(page)}


@EACH_PAGE
def test_the_files_that_a_page_names_exist(page):
    """In `FILE:NAME`, the file must also hold that name."""
    paths = re.findall(r"`((?:reference|production|specs|fuzz|corpus|tests|\.ci)/[a-z_\d./-]*)"
                       r"(?::([\w/-]+))?`", prose_of(page))
    assert [(path, name) for path, name in paths if not (ROOT / path).exists() or name and
            not re.search(rf"\b{name}\b", (ROOT / path).read_text("utf-8"))] == []


def test_the_source_names_only_pages_that_exist():
    sources = [path for folder in ("reference", "production", "fuzz", "tests")
               for pattern in ("*.[ch13]", "*.py", "*.mk") for path in ROOT.glob(
                   f"{folder}/**/{pattern}")]
    assert [(path, name) for path in sources for name in re.findall(
        r"\b(?:guides|standard|internals)/[a-z-]+\.md", path.read_text("utf-8"))
        if not (SPECS / name).exists()] == []


def test_the_targets_that_the_manual_names_exist():
    targets = set(re.findall(r"^([a-z][\w-]*):", make("-pq", "help").stdout, re.MULTILINE))
    named = {target for page in PAGES for words in re.findall(
        r"(?:`|^\$ )make((?: [a-z][a-z\d-]*(?![\w=]))+)", page.read_text("utf-8"), re.MULTILINE)
        for target in words.split()}
    assert "test" in named and named - targets == set()


def test_the_quoted_definitions_are_current():
    quoted = [(page.parent / block.mark.removeprefix("quoted from: "), definition.strip("\n"))
              for page in PAGES for block in blocks_of(page.read_text("utf-8"))
              if block.mark.startswith("quoted from") for definition in block.code.split("\n\n")]
    assert len(quoted) > 10
    for source, definition in quoted:
        assert definition[-1] in ";}," and f"\n{definition}\n" in source.read_text("utf-8")


def test_each_page_of_the_standard_has_the_kits_version():
    said = subprocess.check_output([BUILD / "arex-conform", "--version"], text=True)
    [version] = re.findall(r"spec ([\d.]+)", said)
    for page in [SPECS / "README.md", *SPECS.glob("standard/*.md")]:
        assert re.findall(r"the arex standard, version ([\d.]*\d)", page.read_text("utf-8"),
                          re.IGNORECASE) == [version], page


def test_the_pictures_are_current():
    assert len(pictures.graphs(BUILD)) >= 4
    assert list(pictures.stale(BUILD)) == [], "run `make pictures`"


def test_the_chart_and_the_readme_have_the_figures_of_the_page():
    tables = figures.tables_on(figures.PAGE.read_text("utf-8"))
    assert figures.chart_label(tables[figures.MAIN]) in figures.CHART.read_text("utf-8")
    assert figures.headline(tables) in figures.README.read_text("utf-8"), "run `make figures`"


def test_each_table_of_figures_has_a_benchmark_that_prints_it():
    source = "".join(path.read_text("utf-8") for path in ROOT.glob("tests/bench/*.py"))
    for title in figures.tables_on(figures.PAGE.read_text("utf-8")):
        assert f'"{title}"' in source


def test_figures_replace_only_the_tables_that_were_measured():
    def page(first, second):
        return "".join(f"<!-- `make figures` writes {mark} -->\n\n{table}\n\n"
                       "<!-- end of the figures -->\n"
                       for mark, table in (('"A": z, x', first), ('"B"', second)))

    printed = "\n### A\n\n| x | y | z |\n|---|---|---|\n| a\\|b | 2 | 3 |\n\nA note.\n"
    assert figures.filled(page("old", "kept"), figures.tables_printed(printed)) == page(
        "| z | x |\n|---|---|\n| 3 | a\\|b |", "kept")
