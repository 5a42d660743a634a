"""Memory, threads, Ctrl-C and time-outs."""

import contextlib
import ctypes
import gc
import itertools
import mmap
import random
import signal
import sys
import threading
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import pytest

import arex

# Its DFA has more states than any cache holds, so a search to the end would take many minutes.
ENDLESS = "(*and:[ab]*a[ab]{2000},[ab]*b[ab]{1999})c"
LETTERS = "".join(random.Random(1).choices("ab", k=1 << 14))


class MallocInfo(ctypes.Structure):
    _fields_ = [(name, ctypes.c_size_t) for name in
                "arena ordblks smblks hblks mapped usmblks fsmblks in_use fordblks top".split()]


def bytes_in_use():
    """By libarex, which calls malloc, and by Python."""
    arex.purge()
    gc.collect()
    sys._clear_type_cache()  # which keeps the names of methods
    mallinfo = ctypes.CDLL(None).mallinfo2
    mallinfo.restype = MallocInfo
    return mallinfo().in_use + mallinfo().mapped, sys.getallocatedblocks()


def use_everything(number, default):
    for text in f"a cot {number}", f"é\ud800 cot {number}\n", bytearray(b"\xff cot 1\n"):
        source = "(?P<pet>cat)(x)? \\d+$" if isinstance(text, str) else b"(?P<pet>cat)(x)? \\d+$"
        pattern = arex.compile(source, k=1 + number % 2, tables={"t": {"rules": [["a", "b", 1]]}})
        patterns = arex.Set([source, source[:-1]], k=1)
        for match in (pattern.search(text), pattern.match(text, text.index(source[8:9])),
                      patterns.search(text), *patterns.search_each(text),
                      next(pattern.finditer(text, overlapped=True))):
            repr((match, match.groups(default), match.groupdict(default), match.span(1, "pet"),
                  match.edits, match.fuzzy_counts, match.fuzzy_changes))
        pattern.sub(source[:3], text)
        for fail in (lambda: match["none"], lambda: match.group(1, 9),
                     lambda: arex.compile(source[:3]), lambda: arex.Set([source[:3]]),
                     lambda: pattern.search(default), lambda: pattern.search(text, default)):
            with contextlib.suppress(IndexError, TypeError, arex.error):
                fail()
    arex.purge()


def test_nothing_leaks():
    """The allocators' caches make some batches grow, but a leak would make every one do so."""
    default, rounds, readings = object(), 20, []
    watched = default, None, True, arex.Match, arex.Pattern, arex.error, arex._core.Engine
    while len(readings) < 12:
        for number in range(rounds):
            use_everything(number, default)
        readings.append([*bytes_in_use(), *map(sys.getrefcount, watched)])
    for series in zip(*readings):
        steps = [later - earlier for earlier, later in itertools.pairwise(series)]
        assert min(steps) < rounds and max(steps) > -rounds, series


def test_a_search_keeps_no_reference_to_its_text():
    text = "é" * 100 + "a\n"
    before = sys.getrefcount(text)
    assert arex.search("a$", text).edits == () and arex.findall("a", text)
    assert sys.getrefcount(text) == before


def test_buffers_and_ascii_are_not_copied():
    size = 1 << 22
    for text in mmap.mmap(-1, size), bytes(size), bytearray(size), "\0" * size:
        source = "cat|(\0)$" if isinstance(text, str) else b"cat|(\0)$"
        tracemalloc.start()
        assert arex.search(source, text, pos=1).span(1) == (size - 1, size)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        assert peak < size // 16


def test_threads_share_a_pattern_and_a_set():
    pattern = arex.compile("(abbab)(a+)bb$|(baab){2}", k=1)
    patterns = arex.Set(["abbabba", "b{9}$"])
    texts = [("é" + LETTERS[start:start + 900] + "c" * 70_000)[::step] + "\n"
             for start in range(6) for step in (1, -1)]

    def work(text):
        return [[(m.span(), m.groups(), m.word) for m in each.finditer(text)]
                for each in (pattern, patterns)]

    with ThreadPoolExecutor(12) as pool:
        assert list(pool.map(work, texts * 2)) == list(map(work, texts)) * 2


SEARCHES = [lambda text, **options: arex.search(ENDLESS, text, **options),
            lambda text, **options: arex.match(ENDLESS, text, **options),
            lambda text, **options: arex.sub(ENDLESS, "", text, **options),
            lambda text, **options: arex.Set([ENDLESS, "cc"]).search(text, **options)]


@pytest.mark.parametrize("search", SEARCHES)
def test_timeout(search):
    with pytest.raises(TimeoutError):
        search(LETTERS * 64 + "c", timeout=0.01)
    assert not search("", timeout=60)


def test_the_timeout_counts_a_slow_replacement():
    with pytest.raises(TimeoutError):
        arex.sub("a", lambda match: threading.Event().wait(0.02) or "", "a" * 9999, timeout=0.01)


@pytest.mark.parametrize("repeats", [1, 64], ids=["short text", "long text"])
def test_another_thread_runs_during_a_search_and_can_send_ctrl_c(repeats):
    """Had the search kept the GIL, the signal would come only once it had timed out."""
    pattern, main = arex.compile(ENDLESS), threading.get_ident()
    sender = threading.Timer(0.05, signal.pthread_kill, (main, signal.SIGINT))
    earlier = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt) as caught:
            sender.start()
            pattern.fullmatch(LETTERS * repeats + "c", timeout=60)
    finally:
        sender.join()
        signal.signal(signal.SIGINT, earlier)
    assert caught.value.__context__ is None and pattern.search("abc") is None


def test_a_signal_handler_may_use_the_pattern_that_it_interrupted():
    pattern, seen = arex.compile(ENDLESS + "|x"), []

    def handle(*arguments):
        seen.append(pattern.search("ax").span())
        raise EOFError

    earlier = signal.signal(signal.SIGALRM, handle)
    try:
        with pytest.raises(EOFError):
            signal.setitimer(signal.ITIMER_REAL, 0.02)
            pattern.search(LETTERS * 64 + "c")
    finally:
        signal.signal(signal.SIGALRM, earlier)
    assert seen == [(1, 2)]
