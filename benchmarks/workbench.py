"""How fast is `wordstats`, in how much memory, and how fast are the examples on an entry page?

    python -m benchmarks.workbench

It counts the laws of Malta once and several times over, start-up included. Repeating the text
keeps the vocabulary fixed, so the memory should not grow.
"""

import argparse
import json
import lzma
import os
import sys
import tempfile
import time
from pathlib import Path

from tests.support.site import Site

TARGET_TOKENS_A_SECOND = 2_000_000
MOST_MEMORY_GROWTH = 1.25

# The usual few lines of Python. They know nothing of articles, quotation marks or encodings.
PEER = r"""
import collections, re, sys
counts = collections.Counter()
for line in open(sys.argv[1], encoding="utf-8"):
    counts.update(re.findall(r"[^\W\d_]+", line.lower()))
"""
USAGE = """
import json, random, statistics, time
from django.test import Client
from clustering.corpora import add_corpus
from clustering.workbench.models import Usage
from clustering.workbench.usage import build_index
corpus = add_corpus(name="Laws", files=[{path!r}], is_public=True)
start = time.perf_counter()
build_index(corpus)
indexing, delays, client = time.perf_counter() - start, [], Client(headers={{"host": "localhost"}})
for word in random.Random(1).sample(sorted(Usage.objects.values_list("word", flat=True)), 300):
    start = time.perf_counter()
    assert b"<mark>" in client.get("/workbench/usage/", {{"word": word}}).content, word
    delays.append(1000 * (time.perf_counter() - start))
print(json.dumps([indexing, statistics.median(delays), statistics.quantiles(delays, n=20)[-1]]))
"""


def measure(arguments, environment):
    """Return a process's wall seconds, processor seconds and peak megabytes."""
    start = time.perf_counter()
    child = os.posix_spawn(sys.executable, [sys.executable, *map(str, arguments)], environment)
    _, status, used = os.wait4(child, 0)
    assert status == 0
    return time.perf_counter() - start, used.ru_utime + used.ru_stime, used.ru_maxrss / 1024


def write_copies(source, target, copies):
    with target.open("wb") as output:
        for _ in range(copies):
            with lzma.open(source) as text:
                output.writelines(text)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--copies", type=int, default=7, help="of the text (default: 7)")
    parser.add_argument("--no-usage", action="store_true", help="skip the entry pages' index")
    options = parser.parse_args()
    laws = Path(os.environ["NISEL_TEST_DATA"]) / "corpus" / "laws.txt.xz"
    with tempfile.TemporaryDirectory() as scratch, Site(Path(scratch) / "site") as site:
        text, table = Path(scratch) / "text.txt", Path(scratch) / "counts.tsv"
        site.run("wordstats", "--help")  # So that Python's own caches are warm.
        peaks = []
        for copies in (1, options.copies):
            write_copies(laws, text, copies)
            command = ["-m", "nisel", "wordstats", text, "--output", table]
            wall, processor, peak = measure(command, site.environment)
            rows = table.read_text(encoding="utf-8").splitlines()[1:]
            tokens = sum(int(row.split("\t")[1]) for row in rows)
            peer_wall, _, _ = measure(["-c", PEER, text], site.environment)
            peaks.append(peak)
            speed = tokens / wall
            print(
                f"wordstats, {tokens / 1e6:.1f}M tokens: {wall:.1f} s, {speed / 1e6:.2f}M a second "
                f"(target {TARGET_TOKENS_A_SECOND / 1e6:g}M; {tokens / processor / 1e6:.2f}M by "
                f"processor time; plain Python {tokens / peer_wall / 1e6:.2f}M), {peak:.0f} MB"
            )
        growth = peaks[1] / peaks[0]
        print(f"memory for {options.copies} times the text: × {growth:.2f} (target: no growth)")
        if not options.no_usage:
            indexing, median, slowest = json.loads(site.python(USAGE.format(path=str(laws))))
            print(f"indexing the laws for entry pages: {indexing:.0f} s")
            print(f"an entry's examples: median {median:.1f} ms, 95th percentile {slowest:.1f} ms")
    return int(speed < TARGET_TOKENS_A_SECOND or growth > MOST_MEMORY_GROWTH)


if __name__ == "__main__":
    sys.exit(main())
