"""Writes the man pages, the shells' completions and the manual's tables of options.

All of them come from the tables in the programs, by way of --help=json. They are committed, so
that installing needs neither Python nor a program that can run on the machine that built it.

Usage: refresh.py [--check] BUILD
"""

import json
import re
import subprocess
import sys
from pathlib import Path
from typing import Iterator

from completions import bash, zsh
from description import NOTICE, Command, Group, Option, heading_of, text_of
from man_page import man_page

ROOT = Path(__file__).resolve().parents[2]
COMPLETIONS = ROOT / "production/programs/completions"

# For each program: its folder, its page of the manual, and the sections that its man page repeats.
PROGRAMS: dict[str, tuple[str, str, list[str]]] = {
    "arex": ("production/programs/arex", "guides/arex.md", ["Patterns", "Environment"]),
    "arex-seq": ("production/programs/arex-seq", "guides/sequences.md", []),
    "arex-tool": ("production/programs/arex-tool", "guides/tool.md", []),
    "arex-conform": ("tests/kit/conform", "guides/conformance.md", []),
    "arex-serve": ("tests/kit/serve", "guides/conformance.md", []),
}

# In a page of the manual, the tables stand between two such comments.
TABLES = re.compile(r"(<!-- `make manuals` writes the options of ([^:]*): (.*?) -->\n).*?"
                    r"(<!-- end of the options -->)", re.DOTALL)


def describe(build: Path, command: str) -> Command:
    program, *words = command.split()
    described: Command = json.loads(subprocess.check_output([build / program, *words,
                                                             "--help=json"]))
    return described


def markdown_row(option: Option) -> str:
    names = ", ".join(f"`{name}`" for name in heading_of(option))
    return f"| {names} | " + text_of(option).replace("|", r"\|") + " |\n"


def markdown_table(group: Group) -> str:
    return f"| {group['title']} | |\n|---|---|\n" + "".join(map(markdown_row, group["options"]))


def with_tables(build: Path, page: str) -> str:
    def fill(match: re.Match[str]) -> str:
        groups = {group["title"]: group for group in describe(build, match[2])["groups"]}
        tables = [markdown_table(groups[title]) for title in match[3].split(", ")]
        return "\n".join([match[1], *tables, match[4]])

    return TABLES.sub(fill, page)


def fresh_files(build: Path) -> Iterator[tuple[Path, str]]:
    for name, (folder, page, titles) in PROGRAMS.items():
        program = describe(build, name)
        parts = re.split(r"^## (.*)\n", (ROOT / "specs" / page).read_text("utf-8"), flags=re.M)
        sections = dict(zip(parts[1::2], parts[2::2]))
        others = [other for other in PROGRAMS if other != name]
        yield ROOT / folder / f"{name}.1", f'.\\" {NOTICE}\n' + man_page(
            program, {title: sections[title] for title in titles}, others, page)
        yield COMPLETIONS / "bash" / name, bash(program)
        yield COMPLETIONS / "zsh" / f"_{name}", zsh(program)
    for path in sorted(ROOT.glob("specs/*/*.md")):
        yield path, with_tables(build, path.read_text("utf-8"))


def main() -> None:
    stale = [(path, text) for path, text in fresh_files(Path(sys.argv[-1]).resolve())
             if not path.exists() or path.read_text("utf-8") != text]
    if stale and "--check" in sys.argv:
        sys.exit("run `make manuals` to refresh " +
                 ", ".join(str(path.relative_to(ROOT)) for path, _ in stale))
    for path, text in stale:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, "utf-8")


if __name__ == "__main__":
    main()
