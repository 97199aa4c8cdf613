"""How soon does search answer, and how many requests does it serve beside /health/?

    python -m benchmarks.search

On SQLite the lexicon is Wiktionary with the spelling list. With DATABASE_URL set, it is
Wiktionary grown to the size of Ġabra. Times are taken at an HTTP client on the same machine,
so they are a little above the time in the server.
"""

import argparse
import http.client
import json
import os
import random
import statistics
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from urllib.parse import quote, urlsplit

from benchmarks.search.large_lexicon import grow
from benchmarks.search.queries import queries_by_kind
from tests.support.site import Site

API, PAGE = "/api/v1/search/?q=", "/?q="
TYPOS = "did you mean"
CLIENTS = 4
ROUNDS = 5


def fetch_all(address, paths):
    """Return the milliseconds and the body of each request, made in turn on one connection."""
    connection = http.client.HTTPConnection(urlsplit(address).netloc)
    answers = []
    for path in paths:
        started = time.perf_counter()
        connection.request("GET", path)
        response = connection.getresponse()
        body = response.read()
        answers.append((1000 * (time.perf_counter() - started), body))
        assert response.status == 200, (path, response.status)
    connection.close()
    return answers


def slow_end(times):
    return statistics.quantiles(times, n=20)[-1]


def judge(label, figure, target, is_met):
    print(f"{label:38} {figure} (target {target}){'' if is_met else '  MISSED'}")
    return is_met


def latency(address, kinds, *, mix_target, typo_target):
    times = {}
    for kind, queries in kinds.items():
        answers = fetch_all(address, [API + quote(query) for query in queries])
        times[kind] = [taken for taken, _ in answers]
        bodies = [json.loads(body) for _, body in answers]
        found = statistics.mean(bool(body["results"] or body["suggestions"]) for body in bodies)
        median, slow = statistics.median(times[kind]), slow_end(times[kind])
        print(f"  {kind:18} median {median:5.1f} ms, p95 {slow:5.1f} ms, {found:4.0%} answered")
    typos = slow_end(times.pop(TYPOS))
    mix = slow_end([taken for each in times.values() for taken in each])
    pages = [PAGE + quote(query) for kind in times for query in kinds[kind][:30]]
    page = slow_end([taken for taken, _ in fetch_all(address, pages)])
    print(f"{'95th percentile, the whole page':38} {page:.1f} ms")
    return [
        judge("95th percentile, all kinds", f"{mix:.1f} ms", f"{mix_target} ms", mix <= mix_target),
        judge(
            f"95th percentile, {TYPOS}",
            f"{typos:.1f} ms",
            f"{typo_target} ms",
            typos <= typo_target,
        ),
    ]


def throughput(address, queries):
    """Alternate between the two routes, so that both meet the same load on the machine."""
    seconds = {"health": 0.0, "search": 0.0}
    with ThreadPoolExecutor(CLIENTS) as pool:
        for turn in range(ROUNDS):
            searches = [API + quote(query) for query in queries[turn::ROUNDS]]
            for route, paths in (("health", ["/health/"] * len(searches)), ("search", searches)):
                started = time.perf_counter()
                shares = [paths[client::CLIENTS] for client in range(CLIENTS)]
                list(pool.map(fetch_all, [address] * CLIENTS, shares))
                seconds[route] += time.perf_counter() - started
    health, search = (len(queries) / taken for taken in seconds.values())
    figure = f"{search:.0f} / {health:.0f} a second = {search / health:.2f}"
    return judge("search against /health/", figure, "0.25", search / health >= 0.25)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--queries", type=int, default=150, help="of each kind")
    parser.add_argument("--forms", type=int, default=4_500_000, help="to generate on PostgreSQL")
    options = parser.parse_args()
    if not os.environ.get("NISEL_TEST_DATA"):
        sys.exit("Set NISEL_TEST_DATA to the folder that holds dictionary/.")
    data = Path(os.environ["NISEL_TEST_DATA"], "dictionary")
    wiktionary = data / "wiktionary-mt-en.tsv"
    with tempfile.TemporaryDirectory() as folder, Site(folder, NISEL_API_RATE="1000000/s") as site:
        site.run("import_dictionary", wiktionary)
        generated = []
        if site.postgres:
            generated = grow(site, wiktionary, entries=13_000, forms=options.forms)
        else:
            site.run("import_dictionary", data / "aspell-words.txt.xz")
        counting = "from dictionary.models.entries import *; print(*(m.objects.count() for m in "
        entries, forms, words = site.python(counting + "(Entry, Form, Word)))").split()
        database = "PostgreSQL" if site.postgres else "SQLite"
        print(f"{database}: {int(entries):,} entries, {int(forms):,} forms, {int(words):,} words")
        kinds = queries_by_kind(wiktionary, each=2 * options.queries, more_forms=generated)
        address = site.serve("--no-starter")
        fetch_all(address, [API + "warming", PAGE + "up"] * 50)
        timed = {kind: queries[::2] for kind, queries in kinds.items()}
        targets = (25, 25) if site.postgres else (15, 50)
        met = latency(address, timed, mix_target=targets[0], typo_target=targets[1])
        unseen = [query for queries in kinds.values() for query in queries[1::2]]
        random.Random(1).shuffle(unseen)
        met.append(throughput(address, unseen))
    sys.exit(not all(met))


if __name__ == "__main__":
    main()
