"""Counts, with gcov, the lines of the reference that one request runs, and how many are proved.

The request is in request.c. Exits with 1 if it runs a line outside the stages listed here: nothing
that is merely tested may come between the parser's tree and the answer.
"""

import collections
import json
import subprocess
import sys
import tempfile
from pathlib import Path

STAGES = {
    "syntax/": "the parser",
    "base/arena.c": "allocation",
    "base/": "symbols and their sets",
    "reference.c": "the entry points",
    "search.c": "the text's symbols, and offsets",
    "core/utf8.c": "decoding UTF-8 (proved)",
    "core/grammar.c": "checking the parse (proved)",
    "core/": "from the tree to the answer (proved)",
}


def lines_run() -> dict[str, int]:
    """By file, from the root of reference/."""
    root = Path("reference").resolve()
    sources = [path for path in sorted(root.glob("**/*.c")) if root / "proof" not in path.parents]
    with tempfile.TemporaryDirectory() as scratch:
        subprocess.run(["gcc", "-std=c11", "--coverage", f"-I{root}", f"-I{root / 'include'}",
                        *sources, root / "proof/request.c", "-o", "request"],
                       cwd=scratch, check=True)
        subprocess.run(["./request"], cwd=scratch, check=True)
        reports = subprocess.check_output(
            ["gcov", "--json-format", "--stdout", *Path(scratch).glob("*.gcda")], cwd=scratch)
    run = {(Path(file["file"]), line["line_number"])
           for report in reports.splitlines() for file in json.loads(report)["files"]
           for line in file["lines"] if line["count"]}
    return collections.Counter(str(path.relative_to(root)) for path, _ in run
                               if root in path.parents and root / "proof" not in path.parents)


def main() -> int:
    counts = dict.fromkeys(STAGES.values(), 0)
    strays = []
    for file, count in sorted(lines_run().items()):
        stage = next((STAGES[start] for start in STAGES if file.startswith(start)), None)
        if stage:
            counts[stage] += count
        else:
            strays.append(f"{file}: {count} lines run, in no stage that the request should need")
    for stage, count in counts.items():
        print(f"{stage:40}{count:5}")
    total = sum(counts.values())
    proved = sum(counts[stage] for start, stage in STAGES.items() if start.startswith("core/"))
    print(f"{proved} of {total} lines are proved: {proved / total:.0%}", *strays, sep="\n")
    return 1 if strays else 0


if __name__ == "__main__":
    sys.exit(main())
