"""The command lines of a drawn search: for arex, and for each peer that can mean the same by it."""

import json
import shutil
import subprocess
from pathlib import Path

from drawing import Draw
from texts import in_pieces, text, write_lines, write_whole

SMALL_FILE = 1000


def forced_paths(arex: Path) -> list[str]:
    description = json.loads(subprocess.check_output([arex, "--help=json"]))
    return [path for group in description["groups"] for option in group["options"]
            if "--path" in option["names"] for path in option["choices"] if path != "auto"]


def start_of_text(build: Path, draw: Draw, size: int) -> Path:
    """A file, or a folder of small ones."""
    name = draw.kind.name if draw.kind.is_many_files else draw.kind.recipe
    path = build / "bench" / "draws" / f"{name}-{size >> 10}K"
    if not path.exists():
        with text(build, draw.kind.recipe).open("rb") as file:
            start = file.read(size).decode(errors="ignore").rstrip("\n")
        if draw.kind.is_many_files:
            for number, piece in enumerate(in_pieces(start, SMALL_FILE - 1)):
                write_lines(path.with_suffix(".files") / f"{number:04}", [piece])
            path.with_suffix(".files").rename(path)
        else:
            write_whole(path, start.encode() + b"\n")
    return path


class Commands:
    """Each lacks only the text, which goes last or in place of TEXT."""

    def __init__(self, build: Path, draw: Draw, list_file: Path) -> None:
        self.build, self.draw = build, draw
        self.is_list = len(draw.patterns) > 1
        if self.is_list:
            write_lines(list_file, draw.patterns)
        self.pattern = ["-f", str(list_file)] if self.is_list else ["-e", draw.patterns[0]]
        self.bound = [] if draw.k is None else [f"-E{draw.k}"]
        self.input = ["-d", draw.kind.delimiter] if draw.kind.delimiter else []
        self.input += ["-h"] * draw.kind.is_many_files

    def arguments(self) -> list[str]:
        """For arex and for the yardstick."""
        draw = self.draw
        return [*draw.output, *draw.matching, *self.input, *self.bound, *draw.prices, *self.pattern]

    def peers(self) -> dict[str, list[str]]:
        every = {**self.libraries(), "ripgrep": self.ripgrep(), "tre-agrep": self.tre_agrep()}
        return {name: command for name, command in every.items()
                if command and shutil.which(command[0])}

    def libraries(self) -> dict[str, list[str]]:
        """Their drivers count lines, and take a byte for a symbol."""
        draw, kind = self.draw, self.draw.kind
        if (draw.output != ["-c"] or self.input or kind.name == "cyrillic"
                or draw.edits not in ("exact", "unit", "hamming") or set(draw.matching) - {"-i"}):
            return {}
        rest = [str(draw.k), self.pattern[1], "TEXT", *["list"] * self.is_list,
                *["icase"] * ("-i" in draw.matching), *["hamming"] * (draw.edits == "hamming")]
        ways = ["check"] if draw.shape == "assertion" else ["read", "map", "check"]
        commands = {f"Hyperscan ({way})": [f"{self.build}/bench/hyperscan_count", way, *rest]
                    for way in ways}
        if (draw.edits == "unit" and not draw.matching
                and all(pattern.replace(" ", "").isalnum() for pattern in draw.patterns)):
            commands["edlib"] = [f"{self.build}/bench/edlib_count", "check", *rest]
        return commands

    def ripgrep(self) -> list[str]:
        draw = self.draw
        if draw.edits != "exact" or draw.kind.delimiter or {"-s", "-B"} & set(draw.output):
            return []
        return ["rg", "--no-config", "-j1", "--no-filename", "--include-zero", *draw.output,
                *draw.matching, *self.pattern]

    def tre_agrep(self) -> list[str]:
        """Its -w means something else, and it has no -o."""
        draw = self.draw
        if (draw.edits not in ("exact", "unit", "priced", "hamming") or len(draw.patterns) > 100
                or draw.kind.name == "cyrillic" or "-o" in draw.output or "-w" in draw.matching
                or ("-B" in draw.output and self.bound)):
            return []
        pattern = "|".join(draw.patterns)
        return ["tre-agrep", *draw.output, *["-i"] * ("-i" in draw.matching), *self.input,
                *self.bound, *(price.replace("none", "10000") for price in draw.prices),
                "-e", f"^({pattern})$" if "-x" in draw.matching else pattern]


def on_text(command: list[str], path: Path) -> list[str]:
    if "TEXT" in command:
        return [str(path) if word == "TEXT" else word for word in command]
    return [*command, *map(str, sorted(path.iterdir()) if path.is_dir() else [path])]
