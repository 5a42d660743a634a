"""Plants faults in a copy of the proved code, one at a time. The proof must fail on each.

Arguments choose mutants by a part of their description.
"""

import functools
import shutil
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import smoke
import wp

SMOKE = "smoke"


@dataclass(frozen=True)
class Mutant:
    fault: str
    source: str
    function: str
    right: str
    wrong: str
    goals: str = "@ensures"  # those of the function that should catch it, or SMOKE


MUTANTS = [
    Mutant("free insertions", "clones.c", "add_clone", "0, edits.ins,", "0, 0,"),
    Mutant("the prices of insertion and deletion exchanged", "automaton.c", "ref_automaton",
           "{edits.ins, edits.del,", "{edits.del, edits.ins,", "split"),
    Mutant("a deletion at the price of an insertion", "clones.c", "add_edge",
           "deleted, edits.del,", "deleted, edits.ins,"),
    Mutant("< for <= at k, in the clones", "clones.c", "add_priced",
           "next > edits.k", "next >= edits.k"),
    Mutant("< for <= at k, with one clone", "answer.c", "ref_list",
           "worst = ceiling == INFINITE ? LAST_RANK : (ceiling + 1)",
           "worst = ceiling == INFINITE ? LAST_RANK : ceiling", "@assert"),
    Mutant("one clone where k + 1 would do", "automaton.c", "ref_automaton",
           "cloned = !one_clone &&", "cloned = one_clone &&", "cloned"),
    Mutant("a repeat written out once too few", "thompson.c", "shape_of",
           "piece.max - half;", "piece.max - half - 1;"),
    Mutant("a star that cannot repeat", "thompson.c", "wire_loop",
           "{body.to, body.from, LABEL_EMPTY", "{body.to, body.to, LABEL_EMPTY", "round"),
    Mutant("a class that is off by one", "matcher.c", "in_class",
           "member <= ranges[low].high;", "member < ranges[low].high;"),
    Mutant("an assertion tested at the start of the text", "matcher.c", "holds_at",
           "a, text.contexts[at]);\n}", "a, text.contexts[0]);\n}"),
    Mutant("a free cycle swept for ever", "matcher.c", "offer",
           "if (rank >= column[state])", "if (rank > column[state])"),
    Mutant("a cost that overflows", "matcher.c", "dearer",
           "return sum < LAST_RANK ? sum : LAST_RANK;", "return sum;"),
    Mutant("a wrong tie-break: the shortest", "answer.c", "best_end",
           "if (ranks[end] <= ranks[best])", "if (ranks[end] < ranks[best])", "@invariant"),
    Mutant("a wrong tie-break: the rightmost", "matcher.c", "fill",
           "clones.start, at) /*", "clones.start, text.length - at) /*", "@requires"),
    Mutant("a function that always gives up", "answer.c", "ref_answer",
           "if (!is_well_formed(request))", "if (true)", "malformed"),
    Mutant("a function that finds every match too dear", "answer.c", "ref_answer",
           "    return ref_list(", "    return true ? OVERPRICED : ref_list(", "overpriced"),
    Mutant("a function that never finds a match", "answer.c", "ref_answer",
           "    return ref_list(", "    return true ? 0 : ref_list(", "answered"),
    Mutant("a swap at the price of a substitution", "clones.c", "add_swaps",
           "nfa.state_count, edits.swap, arcs", "nfa.state_count, edits.sub, arcs"),
    Mutant("a swap whose second symbol may be anything", "clones.c", "add_swap",
           "q, LABEL_BEHIND,", "q, LABEL_EMPTY,"),
    Mutant("a swap that looks at the wrong symbol", "matcher.c", "holds_at",
           "text.symbols[at - 2]", "text.symbols[at - 1]"),
    Mutant("`all` takes empty matches", "matcher.c", "rank_in_gap",
           "earlier = {gap.first, at - 1}", "earlier = {gap.first, at}", "ranked"),
    Mutant("`all` prefers the shortest", "all.c", "best_end_in",
           "if (search.ranks[end] <= search", "if (search.ranks[end] < search", "best"),
    Mutant("`all` lets two matches share a symbol", "all.c", "last_stale",
           "start_of(search.ranks[end]) >= cut", "start_of(search.ranks[end]) >= cut - 1", "fresh"),
    Mutant("`all` skips the gap on the left", "all.c", "take",
           "take(search, first, start,", "take(search, start, start,", "settled"),
    Mutant("a parse that takes lazy for optional", "grammar.c", "repeat_end",
           "'?' ? read.next + 1 : read.next", "'?' ? read.next : read.next"),
    Mutant("a parse with a choice inside a sequence", "grammar.c", "place_of",
           " && left.as <= whole.as", "", "@requires"),
    Mutant("a parse whose class is not compared", "grammar.c", "leaf_end",
           " || said.stretch.in != held.in", "", "agrees"),
    Mutant("a parse of only part of the pattern", "grammar.c", "ref_is_parse",
           "whole.end == p.length", "whole.end != ABSENT"),
    Mutant("the reference decodes an overlong form", "utf8.c", "well_formed_length",
           "first == 0xE0 ? 0xA0", "first == 0xE0 ? 0x9F"),
    Mutant("the reference decodes a surrogate", "utf8.c", "well_formed_length",
           "first == 0xED ? 0x9F", "first == 0xED ? 0xA0"),
    Mutant("production decodes an overlong form", "symbol.h", "symbol_at",
           "if (lead < 0xC2 || available", "if (lead < 0xC1 || available"),
    Mutant("production decodes a surrogate", "symbol.h", "symbol_at",
           "value < 0x800 || is_surrogate(value)", "value < 0x800"),
    Mutant("production looks back too little", "symbol.h", "symbol_start",
           "back < MAX_SYMBOL_BYTES &&", "back < MAX_SYMBOL_BYTES - 1 &&"),
    Mutant("a checker that takes a cost that is too low", "checker.c", "ref_agrees",
           "return said == cost ||", "return said <= cost ||"),
    Mutant("a checker that lets a column lose a path", "checker.c", "is_pair",
           "if (column[q] != next[q])", "if (column[q] < next[q])", "@invariant"),
    Mutant("a checker that skips the first pair", "checker.c", "ref_check_relation",
           "for (uint32_t p = 0;", "for (uint32_t p = 1;", "@invariant"),
    Mutant("a checker that takes an arc that looks behind", "checker.c", "spread",
           "if (arc->label == LABEL_BEHIND)", "if (false)", "stable"),
    Mutant("a precondition that nothing satisfies", "answer.c", "best_end",
           "requires AreRanks(ranks, length);", "requires AreRanks(ranks, length) && ranks[0] < 0;",
           SMOKE),
]


def path_of(source: str) -> Path:
    return wp.DECODER if source == wp.DECODER.name else wp.CORE / source


def tally(root: Path, source: str, function: str, goals: str) -> wp.Tally:
    part = wp.Part(path_of(source))
    if goals == SMOKE:
        return smoke.smoke(root, part, (function,))[0]
    options = ("-wp-prover", "z3", f"-wp-fct={function}", f"-wp-prop={goals}")
    return wp.run(root, part, [function], options).tallies[0]


@functools.cache
def is_proved(source: str, function: str, goals: str) -> bool:
    result = tally(Path.cwd(), source, function, goals)
    return 0 < result.proved == result.total


def verdict(mutant: Mutant) -> str:
    """Only an unproved goal counts, and only where the same run proves the function as it is."""
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(scratch)
        for folder in ("reference", "specs/standard/acsl", "production"):
            shutil.copytree(folder, root / folder)
        source = root / path_of(mutant.source)
        text = source.read_text()
        if text.count(mutant.right) != 1:
            return "STALE: the code to change is not there exactly once"
        if not is_proved(mutant.source, mutant.function, mutant.goals):
            return "UNTESTED: the function is not proved even without the fault"
        source.write_text(text.replace(mutant.right, mutant.wrong))
        result = tally(root, mutant.source, mutant.function, mutant.goals)
    if not result.total:
        return "UNTESTED: there were no goals"
    if result.proved == result.total:
        return "SURVIVED"
    return f"rejected: {result.total - result.proved} of {result.total} goals fail in {result.name}"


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
