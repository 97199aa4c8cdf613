"""How long `nisel cluster` takes and how much memory it needs, from its start to its exit."""

import contextlib
import lzma
import os
import random
import re
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path
from typing import NamedTuple

import morfessor
import psutil

from benchmarks.families import data
from benchmarks.families.figures import at_most, show
from lexicon.files import read_families

# So many copies of the corpus pass the 125M tokens of Borg and Gatt (2014).
PAPER_REPEATS = 17
LIST_SIZES = 39_000, 390_000
_SAMPLE_SECONDS = 0.25


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    gigabytes: float
    words: list[str]
    tokens: str


def cluster(*arguments: object, watch_memory: bool = True) -> Cost:
    """Run the command. Its memory is that of all its processes together, at their peak.

    Watching the memory takes processor time from the command.
    """
    with tempfile.TemporaryDirectory() as scratch:
        output, log = Path(scratch, "families.tsv"), Path(scratch, "log")
        command = [sys.executable, "-m", "nisel", "cluster", *arguments, "--output", output]
        cpu, started, peak = _cpu_of_children(), time.perf_counter(), 0
        with log.open("w") as errors:
            process = psutil.Popen(list(map(str, command)), stderr=errors)
        while process.poll() is None:
            peak = max(peak, _memory(process)) if watch_memory else 0
            with contextlib.suppress(psutil.TimeoutExpired, subprocess.TimeoutExpired):
                process.wait(_SAMPLE_SECONDS)
        seconds = time.perf_counter() - started
        if not output.exists():
            sys.exit(log.read_text())
        words = sorted({w for family in read_families(output).members.values() for w in family})
        tokens = re.findall(r"([\d,]+) tokens", log.read_text())[0]
        return Cost(seconds, _cpu_of_children() - cpu, peak / 1e9, words, tokens)


def _cpu_of_children() -> float:
    return os.times().children_user + os.times().children_system


def _memory(process: psutil.Process) -> int:
    """Where the system can tell, a page that workers share with their parent counts once."""
    try:
        held = [each.memory_full_info() for each in (process, *process.children(recursive=True))]
        return sum(getattr(each, "pss", each.rss) for each in held)
    except psutil.Error:
        return 0


def against_morfessor(*, small: bool = False) -> None:
    files = data.corpus_files(small=small)
    run = partial(cluster, *files, "--min-count", data.MIN_COUNT)
    watched, before = run(), run(watch_memory=False)
    morfessor.utils.show_progress_bar = False
    random.seed(0)
    model = morfessor.BaselineModel()
    model.load_data([(1, word) for word in watched.words])
    started, cpu = time.perf_counter(), time.process_time()
    model.train_batch()
    peer = time.perf_counter() - started
    show(f"Morfessor's training on {len(watched.words):,} words, seconds", peer)
    show("  seconds of CPU", time.process_time() - cpu)
    # A shared machine's speed drifts, so the runs stand on both sides of Morfessor's.
    _, hybrid, _ = sorted([before, run(watch_memory=False), run(watch_memory=False)])
    show(f"hybrid on {data.WORKERS} cores, median of three, seconds", hybrid.seconds)
    show("  seconds of CPU", hybrid.cpu_seconds)
    at_most("  as a share of Morfessor's time", hybrid.seconds / peer, 0.2)
    at_most("  gigabytes", watched.gigabytes, 1)
    for method in ("segmentation", "root", "bigram"):
        cost = run("--method", method)
        at_most(
            f"{method}, {cost.seconds:.1f} s, as a share of Morfessor's", cost.seconds / peer, 1
        )
        show("  gigabytes", cost.gigabytes)


def paper_scale(*, small: bool = False) -> None:
    repeats = 2 if small else PAPER_REPEATS
    cost = cluster(*data.corpus_files() * repeats, "--min-count", data.MIN_COUNT * repeats)
    at_most(f"{cost.tokens} tokens, seconds", cost.seconds, 600)
    show("  seconds of CPU", cost.cpu_seconds)
    at_most("  gigabytes", cost.gigabytes, 3)


def word_lists(*, small: bool = False) -> None:
    with lzma.open(
        data.folder() / "dictionary" / "aspell-words.txt.xz", "rt", encoding="utf-8"
    ) as f:
        words = f.read().split()
    costs = []
    with tempfile.TemporaryDirectory() as scratch:
        for size in LIST_SIZES:
            listed = Path(scratch, "words.txt")
            chosen = random.Random(0).sample(words, size // 10 if small else size)
            listed.write_text("\n".join(chosen), encoding="utf-8")
            costs.append(cluster(listed, "--words"))
            show(f"--words on {len(chosen):,} words, seconds", costs[-1].seconds)
    at_most("  the longer as a multiple of the shorter", costs[1].seconds / costs[0].seconds, 15)
    at_most("  gigabytes", costs[1].gigabytes, 4)
