"""The two programs that are mutated. Each is built in a folder of its own."""
import ast
import shutil
import subprocess
import sys
import threading
from pathlib import Path
from typing import Protocol

from mutate import Mutant

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]


def own_folder(parent: Path) -> Path:
    """Each thread has one."""
    folder = parent / threading.current_thread().name
    folder.mkdir(parents=True, exist_ok=True)
    return folder


class Subject(Protocol):
    name: str
    percent: int  # of its mutants that are tried
    sources: dict[str, str]  # by path

    def traced(self) -> list[str]:
        """The command of the unchanged program. A reply may say what it ran, in `reached`."""

    def mutated(self, mutant: Mutant) -> list[str] | None:
        """The mutant's command, or None if it does not compile."""

    def mark_of(self, mutant: Mutant) -> int:
        """The bit of `reached` without which the mutant cannot show, or 0."""


class Tracer(ast.NodeTransformer):
    """Has each statement of a function note that it ran."""

    def __init__(self, first: int) -> None:
        self.first, self.depth = first, 0
        self.lines: list[range] = []

    def visit(self, node: ast.AST) -> ast.AST | list[ast.AST]:
        is_function = isinstance(node, ast.FunctionDef)
        self.depth += is_function
        self.generic_visit(node)
        self.depth -= is_function
        if not isinstance(node, ast.stmt) or not self.depth:
            return node
        self.lines.append(range(node.lineno, (node.end_lineno or node.lineno) + 1))
        return [ast.parse(f"REACHED[{self.first + len(self.lines)}] = 49").body[0], node]


# REACHED holds the digits of a binary number, the lowest first.
TRACED_PORT = """
import builtins, sys
builtins.REACHED = bytearray(b"0" * 1000)
from minimal import reply_to
for line in sys.stdin.buffer:
    REACHED[:] = b"0" * 1000
    reply = reply_to(line)
    print(f'{reply[:-1]}, "reached": "{int(REACHED[::-1], 2):x}"}}', flush=True)
"""


class Port:
    name, percent = "port", 50

    def __init__(self, folder: Path) -> None:
        self.folder, home = folder, ROOT / "tests/kit/ports"
        self.sources = {str(path.relative_to(home)): path.read_text(encoding="utf-8")
                        for path in [home / "minimal.py", *sorted(home.glob("example/*.py"))]}
        (folder / "corpus").mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / "corpus/unicode.json", folder / "corpus")
        self.traced_sources, self.tracers, marks = dict(self.sources), {}, 0
        # What symbols.py works out it keeps for later requests, which then do not seem to reach it.
        for path in self.sources.keys() - {"example/symbols.py"}:
            self.tracers[path] = Tracer(0)
        for path, tracer in sorted(self.tracers.items()):
            tracer.first, tree = marks, ast.parse(self.sources[path])
            tracer.visit(tree)
            self.traced_sources[path] = ast.unparse(tree)
            marks += len(tracer.lines)

    def written(self, sources: dict[str, str], main: str) -> list[str]:
        folder = own_folder(self.folder)
        (folder / "example").mkdir(exist_ok=True)
        shutil.copy(HERE / "shortcuts.py", folder)
        for path, source in sources.items():
            (folder / path).write_text(source, encoding="utf-8")
        return [sys.executable, "-B", "-E", "-S", str(folder / main)]

    def traced(self) -> list[str]:
        return self.written(self.traced_sources | {"traced.py": TRACED_PORT}, "traced.py")

    def mutated(self, mutant: Mutant) -> list[str] | None:
        source = mutant.applied(self.sources[mutant.path])
        try:
            ast.parse(source)
        except SyntaxError:
            return None
        return self.written(self.sources | {mutant.path: source}, "minimal.py")

    def mark_of(self, mutant: Mutant) -> int:
        line = self.sources[mutant.path].count("\n", 0, mutant.start) + 1
        tracer = self.tracers.get(mutant.path, Tracer(0))
        # Inner statements are listed first.
        return next((1 << tracer.first + number for number, lines in enumerate(tracer.lines, 1)
                     if line in lines), 0)


class Reference:
    """A mutant is one object, linked ahead of the archive that holds the right one."""
    name, percent = "reference", 13

    # These have no part in an answer: they are the proof's, the checkers', or the allocator's.
    LEFT_OUT = ("proof/", "certificate/", "checker.c", "core/grammar.c", "confirm.c", "arena.c",
                "explain")

    def __init__(self, folder: Path, serve: Path, link: list[str]) -> None:
        self.folder, self.serve, self.link = folder, serve, link
        self.sources = {str(path.relative_to(ROOT)): path.read_text(encoding="utf-8")
                        for path in sorted(ROOT.glob("reference/**/*.c"))
                        if not any(part in str(path.relative_to(ROOT)) for part in self.LEFT_OUT)}

    def traced(self) -> list[str]:
        return [str(self.serve), "reference"]

    def mutated(self, mutant: Mutant) -> list[str] | None:
        source, program = (own_folder(self.folder) / name for name in ("mutant.c", "arex-serve"))
        source.write_text(mutant.applied(self.sources[mutant.path]), encoding="utf-8")
        done = subprocess.run(
            [self.link[0], "-std=c11", "-O1", "-w", "-s", "-Ireference", "-Ireference/include",
             "-iquote", str(Path(mutant.path).parent), source, *self.link[1:], "-o", program],
            cwd=ROOT, capture_output=True, check=False)
        return [str(program), "reference"] if done.returncode == 0 else None

    def mark_of(self, mutant: Mutant) -> int:
        return 0
