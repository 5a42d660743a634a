"""Measures the default run of the kit: how many faulty ports it tells from right ones.

The faults are mechanical mutants of the example port and of the reference, and those of
planted.toml. The run is recorded once, and each mutant is asked the cases that reach it: the latest
killers first, then the others from the quickest on, up to its first wrong answer. They are asked in
stages that grow, and in each the generated cases go before the corpus, so that their strength alone
is seen too.

survivors.toml gives a reason for each mutant that lives. The status is 1 if another lives, if a
listed one dies or is gone, or if fewer than 99% of those that change an answer die.
"""
import argparse
import os
import random
import re
import shlex
import sys
import tomllib
from bisect import bisect
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from itertools import accumulate, pairwise, zip_longest
from pathlib import Path

from mutate import Mutant, mutants_of
from recording import Exchange, Trouble, can_start, first_difference, read_log, record
from subjects import HERE, Port, Reference, Subject

SHARDS = 3  # in which the generated cases are recorded
STAGE_ENDS = [1.0, 5.0, 25.0]  # seconds into one part of the run; a last stage has the rest
LEAST_KILLED = 0.99


class Part:
    """The corpus, or the generated cases."""

    def __init__(self, exchanges: list[Exchange]) -> None:
        # Neighbours stay together, for the sake of faults that take two requests to show.
        blocks = [exchanges[at:at + 16] for at in range(0, len(exchanges), 16)]
        random.Random(1).shuffle(blocks)
        self.exchanges = sorted((exchange for block in blocks for exchange in block),
                                key=lambda exchange: int(exchange.seconds / 0.002).bit_length())
        self.killers: list[Exchange] = []

    def stages(self, mark: int, asks: str) -> list[list[Exchange]]:
        is_wanted = re.compile(asks.encode()).search
        chosen = [exchange for exchange in self.killers + self.exchanges
                  if exchange.reached & mark == mark and is_wanted(exchange.request)]
        elapsed = list(accumulate(exchange.seconds for exchange in chosen))
        cuts = [0, *(bisect(elapsed, end) for end in STAGE_ENDS), len(chosen)]
        return [chosen[start:end] for start, end in pairwise(cuts)]

    def note(self, killer: Exchange) -> None:
        if killer.seconds < STAGE_ENDS[0] / 100:
            self.killers = [killer, *(other for other in self.killers if other is not killer)]


class Trial:
    def __init__(self, subject: Subject, options: argparse.Namespace) -> None:
        self.subject, self.conform = subject, options.build / "arex-conform"
        generated = ["--corpus", "/dev/null", "--cases", str(options.cases), "--seed", options.seed]
        runs = [generated + ["--shard", f"{number}/{SHARDS}"] for number in range(1, SHARDS + 1)]
        runs.append(["--cases", "0"])
        command = subject.traced()

        def recorded(number: int) -> list[Exchange]:
            log = options.build / "mutants" / f"{subject.name}-{number}.log"
            if not (options.reuse and log.exists()):
                record(self.conform, runs[number], command, log)
            return read_log(log)

        with ThreadPoolExecutor(options.jobs) as pool:
            *shards, corpus = pool.map(recorded, range(len(runs)))
        in_turn = [exchange for turn in zip_longest(*shards) for exchange in turn if exchange]
        self.parts = {"generated": Part(in_turn), "corpus": Part(corpus)}

    def fate(self, mutant: Mutant, is_planted: bool, only_quick: bool) -> str:
        """The part that killed it, or else what became of it."""
        if not (command := self.subject.mutated(mutant)):
            return "uncompiled"
        mark = 0 if is_planted else self.subject.mark_of(mutant)
        stages = {name: part.stages(mark, mutant.asks) for name, part in self.parts.items()}
        depth = 1 if only_quick else len(STAGE_ENDS) + 1
        order = [(name, stage) for stage in range(depth) for name in stages]
        for name, stage in sorted(order, key=lambda step: is_planted and step[0] == "corpus"):
            exchanges = stages[name][stage]
            if exchanges and (killer := first_difference(self.conform, command, exchanges)):
                self.parts[name].note(killer)
                return name
        return "lives" if can_start(self.conform, command) else "generated"


def planted_faults(port: Subject) -> list[Mutant]:
    faults = []
    for kind, group in tomllib.loads((HERE / "planted.toml").read_text(encoding="utf-8")).items():
        for name, fault in group.items():
            sites = [(path, found) for path, source in port.sources.items()
                     for found in re.finditer(re.escape(fault["right"]), source)]
            if len(sites) != 1:
                raise Trouble(f"the code for '{name}' does not stand exactly once")
            path, found = sites[0]
            wrong = fault["wrong"].replace("…", fault["right"])
            asks = fault.get("asks", "")
            faults.append(Mutant(f"{kind}: {name}", path, *found.span(), wrong, asks))
    return faults


def mechanical_faults(subject: Subject) -> list[Mutant]:
    return [mutant for path, source in subject.sources.items()
            for mutant in mutants_of(path, source) if mutant.is_among(subject.percent)]


def read_survivors() -> dict[str, str]:
    """Whether each is `equivalent` or `missed`, by name."""
    listed = tomllib.loads((HERE / "survivors.toml").read_text(encoding="utf-8"))
    return {name: verdict for verdict, reasons in listed.items()
            for names in reasons.values() for name in names}


def try_mutants(trial: Trial, mutants: list[Mutant], is_planted: bool,
                options: argparse.Namespace) -> Counter[str]:
    fates: Counter[str] = Counter()
    survivors = read_survivors()

    def fate_of(mutant: Mutant) -> str:
        is_spared = mutant.name in survivors and options.depth != "full"
        return trial.fate(mutant, is_planted, only_quick=is_spared or options.depth == "quick")

    for mutant, fate in zip(mutants, ThreadPoolExecutor(options.jobs, "job").map(fate_of, mutants)):
        verdict = survivors.get(mutant.name)
        if (fate == "lives") != (verdict is not None):
            print("LISTED, BUT DIES" if verdict else "LIVES", mutant.name, flush=True)
            fates["surprises"] += 1
        elif options.verbose:
            print(fate, mutant.name, flush=True)
        fates[verdict or "missed" if fate == "lives" else fate] += 1
    return fates


def report(name: str, fates: Counter[str]) -> bool:
    killed = fates["generated"] + fates["corpus"]
    print(f"{name}: {killed + fates['missed'] + fates['equivalent']} mutants, "
          f"{fates['equivalent']} equivalent, {fates['missed']} missed, {killed} killed, "
          f"at least {fates['generated']} of them by generated cases alone", flush=True)
    return not fates["surprises"] and killed >= LEAST_KILLED * (killed + fates["missed"])


def read_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="the work goes to its subfolder mutants")
    parser.add_argument("link", help="the compiler, and then what arex-serve is linked from")
    parser.add_argument("--cases", type=int, required=True, help="as in the default run")
    parser.add_argument("--seed", default="1")
    parser.add_argument("--only", default="", help="the mutants whose names match this pattern")
    parser.add_argument("--depth", choices=["quick", "usual", "full"], default="usual",
                        help="who is asked the slow cases: none, all but listed survivors, or all")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--reuse", action="store_true", help="keep the last recordings")
    parser.add_argument("--verbose", action="store_true", help="name every mutant")
    return parser.parse_args()


def main() -> int:
    options = read_options()
    work = options.build.resolve() / "mutants"
    work.mkdir(exist_ok=True)
    port = Port(work / "port")
    reference = Reference(work / "reference", options.build / "arex-serve",
                          shlex.split(options.link))
    groups: dict[str, tuple[Subject, list[Mutant]]] = {
        "planted": (port, planted_faults(port)), "port": (port, mechanical_faults(port)),
        "reference": (reference, mechanical_faults(reference))}
    gone = read_survivors().keys() - {mutant.name for _, each in groups.values() for mutant in each}
    for name in sorted(gone):
        print("LISTED, BUT GONE", name)

    trials: dict[str, Trial] = {}
    fates: dict[str, Counter[str]] = {}
    for group, (subject, mutants) in groups.items():
        if mutants := [each for each in mutants if re.search(options.only, f"{group} {each.name}")]:
            if subject.name not in trials:
                trials[subject.name] = Trial(subject, options)
            fates[group] = try_mutants(trials[subject.name], mutants, group == "planted", options)
            report(group, fates[group])
    return int(not report("in all", sum(fates.values(), Counter())) or bool(gone) or not fates)


if __name__ == "__main__":
    try:
        sys.exit(main())
    except Trouble as trouble:
        print(f"strength: {trouble}", file=sys.stderr)
        sys.exit(2)
