"""Plants faults in a copy of the proved code, one at a time. The proof must fail on each.

Arguments choose mutants by a part of their description.
"""

import functools
import shutil
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import wp

TIMEOUT = 5


@dataclass(frozen=True)
class Mutant:
    fault: str
    source: str
    function: str
    right: str
    wrong: str


MUTANTS = [
    Mutant("a star that cannot repeat", wp.THOMPSON, "second_edge",
           "node->kind == NODE_CHOICE || node->kind == NODE_STAR", "node->kind == NODE_CHOICE"),
    Mutant("a star entered from its body", wp.THOMPSON, "first_edge",
           "{node->before, x, LABEL_EMPTY", "{node->left, x, LABEL_EMPTY"),
    Mutant("a sequence that ends after its first half", wp.THOMPSON, "first_edge",
           "{node->right, x,", "{node->left, x,"),
    Mutant("a star's body threaded past the star", wp.THOMPSON, "is_threaded_at",
           "follows(tree, node->left, x)", "follows(tree, node->left, node->before)"),
    Mutant("deletions dropped", wp.CLONES, "together",
           "move.kind <= MOVE_DROP", "move.kind < MOVE_DROP"),
    Mutant("k one too small", wp.CLONES, "together",
           "high || spent + move.spend > editor", "high || spent + move.spend >= editor"),
    Mutant("a substitution that is free", wp.CLONES, "together",
           "(edge.cost + move.price)", "(edge.cost + (replaces ? 0 : move.price))"),
    Mutant("an insertion that spends nothing", wp.CLONES, "move_alone",
           "spent + move.spend, move.to, q)", "spent, move.to, q)"),
    Mutant("the last clone left out", wp.CLONES, "ref_clone",
           "spent <= editor.budget && count", "spent < editor.budget && count"),
    Mutant("an arc written past the end", wp.CLONES, "add_arc",
           "if (count == capacity)", "if (count > capacity)"),
    Mutant("a range that lacks its last letter", wp.MATCHER, "reads",
           "&& letter <= arc->high;", "&& letter < arc->high;"),
    Mutant("an assertion tested at the start of the text", wp.MATCHER, "sweep",
           "context = text.contexts[at]", "context = text.contexts[0]"),
    Mutant("one sweep only", wp.MATCHER, "sweep", "changed = true;", "changed = false;"),
    Mutant("a free cycle swept for ever", wp.MATCHER, "offer",
           "if (rank >= column[state])", "if (rank > column[state])"),
    Mutant("a search that starts only at 0", wp.MATCHER, "fill",
           "if (at == 0 || !anchored)", "if (at == 0)"),
    Mutant("a cost that overflows", wp.MATCHER, "dearer",
           "return sum < LAST_RANK ? sum : LAST_RANK;", "return sum;"),
    Mutant("the shortest of equal matches", wp.MATCHER, "ref_best_end",
           "if (ranks[at] <= ranks[best])", "if (ranks[at] < ranks[best])"),
    Mutant("a checker that lets a set lose a state", wp.CHECKER, "check_set",
           "if (claimed[q] != next[q])", "if (claimed[q] > next[q])"),
    Mutant("a checker that skips the first pair", wp.CHECKER, "ref_check_relation",
           "for (uint32_t p = 0;", "for (uint32_t p = 1;"),
]


@functools.cache
def is_proved(source: str, function: str) -> bool:
    return not wp.run(Path.cwd(), wp.Part(source), TIMEOUT, [function]).complaints


def verdict(mutant: Mutant) -> str:
    """Only an unproved goal counts, and only where the same run proves the function as it is."""
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(scratch)
        for folder in ("reference", "specs/standard/acsl"):
            shutil.copytree(folder, root / folder)
        source = root / mutant.source
        text = source.read_text()
        if text.count(mutant.right) != 1:
            return "STALE: the code to change is not there exactly once"
        if not is_proved(mutant.source, mutant.function):
            return "UNTESTED: the function is not proved even without the fault"
        source.write_text(text.replace(mutant.right, mutant.wrong))
        tally = wp.run(root, wp.Part(mutant.source), TIMEOUT, [mutant.function]).tallies[0]
    if not tally.total:
        return "UNTESTED: there were no goals"
    if tally.proved == tally.total:
        return "SURVIVED"
    return f"rejected: {tally.proved}/{tally.total} goals of {tally.name}"


def main() -> int:
    chosen = [mutant for mutant in MUTANTS
              if not sys.argv[1:] or any(words in mutant.fault for words in sys.argv[1:])]
    rejected = 0
    for mutant in chosen:
        result = verdict(mutant)
        rejected += result.startswith("rejected")
        print(f"{mutant.fault:48}{result}", flush=True)
    print(f"{rejected} of {len(chosen)} mutants rejected")
    return 0 if chosen and rejected == len(chosen) else 1


if __name__ == "__main__":
    sys.exit(main())
