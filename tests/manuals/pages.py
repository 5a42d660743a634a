"""The pages of the manual: their blocks of code, and their links."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("specs/**/*.md")), *ROOT.glob("corpus/**/*.md")]

FENCED = re.compile(r"^(?:<!-- (?P<mark>[^\n]*) -->\n)?```(?P<language>\w*)\n(?P<code>.*?)^```\n",
                    re.DOTALL | re.MULTILINE)


@dataclass
class Block:
    language: str
    code: str
    mark: str  # the comment on the line before it
    line: int


def blocks_of(text: str) -> list[Block]:
    return [Block(found["language"], found["code"], found["mark"] or "",
                  text.count("\n", 0, found.start("code")))
            for found in FENCED.finditer(text)]


def prose_of(page: Path) -> str:
    return FENCED.sub("", page.read_text("utf-8"))


def anchors(page: Path) -> set[str]:
    headings = re.findall(r"^#+ (.*)", prose_of(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def links(page: Path) -> Iterator[tuple[Path, str]]:
    """The file and the anchor of each link or picture that stays on this machine."""
    prose = re.sub(r"`[^`\n]*`", "", prose_of(page))
    for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        yield (page.parent / unquote(name) if name else page).resolve(), anchor


def dead_links(pages: Iterable[Path]) -> list[str]:
    return [f"{page}: {target}#{anchor}" for page in pages for target, anchor in links(page)
            if not target.exists() or anchor and anchor not in anchors(target)]
