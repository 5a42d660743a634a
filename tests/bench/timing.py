"""Timing whole processes, and printing tables."""

import hashlib
import io
import os
import select
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, redirect_stdout
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]

MOST_SECONDS = 30.0
MOST_ROUNDS = 15
SECONDS_FOR_ROUNDS = 1.5


@dataclass
class Timing:
    """The best time of a command that finished with status 0 or 1, and what it printed."""

    seconds: float | None = None
    output: bytes = b""
    failure: str = ""

    @property
    def count(self) -> int | None:
        return int(self.output) if self.output.strip().isdigit() else None


def run_once(command: Command, timing: Timing) -> float:
    # The C locale is the fastest for every peer, and the only one in which TRE reads all of a text.
    environment = {**os.environ, "LC_ALL": "C"}
    started = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
                          env=environment) as process:
        # `timeout` would add a process to each run, and waiting with a time-out polls.
        watchdog = threading.Timer(MOST_SECONDS, process.kill)
        watchdog.start()
        timing.output = process.communicate()[0]
        taken = time.perf_counter() - started
        watchdog.cancel()
    if process.returncode in (0, 1):
        timing.seconds = min(taken, timing.seconds or taken)
    else:
        timing.seconds = None
        timing.failure = f"over {MOST_SECONDS:.0f} s" if taken >= MOST_SECONDS else "refuses"
    return taken


def side_by_side(commands: dict[str, Command], cores: int = 1) -> dict[str, Timing]:
    """Runs the commands in turns, so that a slow spell of the machine falls on all of them."""
    every_core = os.sched_getaffinity(0)
    os.sched_setaffinity(0, sorted(every_core)[-cores:])
    timings = {name: Timing() for name in commands}
    spent = dict.fromkeys(commands, 0.0)
    for _ in range(MOST_ROUNDS):
        for name, command in commands.items():
            if spent[name] < SECONDS_FOR_ROUNDS and not timings[name].failure:
                spent[name] += run_once(command, timings[name])
    os.sched_setaffinity(0, every_core)
    return timings


@dataclass
class Run:
    """One run, in processor time. One that was cut off has no status."""

    seconds: float
    status: int | None
    digest: bytes  # of its output

    @property
    def answered(self) -> bool:
        return self.status in (0, 1)

    def agrees_with(self, other: "Run") -> bool:
        return self.digest == other.digest


def processor_run(command: Command, most_seconds: float, folder: Path | None = None) -> Run:
    """User and system time, which a busy machine changes far less than the time on a clock."""
    with tempfile.TemporaryFile() as output, subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=output, stderr=subprocess.DEVNULL, cwd=folder,
            env={"PATH": os.environ["PATH"], "LC_ALL": "C"}) as process:
        ending = os.pidfd_open(process.pid)
        left = most_seconds
        while left > 0 and not select.select([ending], [], [], max(left, 0.001))[0]:
            # Linux numbers the processor clock of each process in this way.
            left = most_seconds - time.clock_gettime(~process.pid << 3 | 2)
        if left <= 0:
            signal.pidfd_send_signal(ending, signal.SIGKILL)
        os.close(ending)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        was_cut_off = left <= 0 and process.returncode == -signal.SIGKILL
        output.seek(0)
        return Run(usage.ru_utime + usage.ru_stime, None if was_cut_off else process.returncode,
                   b"" if was_cut_off else hashlib.sha1(output.read()).digest())


class Tee(io.StringIO):
    """Keeps what is written to it, and shows it at once."""

    def write(self, text: str) -> int:
        print(text, end="", file=sys.__stdout__, flush=True)
        return super().write(text)


@contextmanager
def recorded(folder: Path, part: str) -> Iterator[io.StringIO]:
    """Keeps what a part prints for `make figures`. A part that fails leaves nothing there."""
    path = folder / "results" / f"{part}.md"
    path.parent.mkdir(parents=True, exist_ok=True)
    path.unlink(missing_ok=True)
    with redirect_stdout(Tee()) as output:
        yield output
    path.write_text(output.getvalue(), "utf-8")


def start_table(title: str, *columns: str) -> None:
    print(f"\n### {title}\n")
    row(*columns)
    print("|---" * len(columns) + "|")


def row(*cells: object) -> None:
    print("| " + " | ".join(str(cell).replace("|", "\\|") for cell in cells) + " |", flush=True)


def milliseconds(seconds: float) -> str:
    return f"{seconds * 1e3:,.1f}" if seconds < 0.1 else f"{seconds * 1e3:,.0f}"
