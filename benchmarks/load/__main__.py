"""Do 200 simulated users get quick answers, and lose nothing, while a clustering job runs?

    python -m benchmarks.load

It runs `nisel serve`, or with DATABASE_URL and REDIS_URL two web processes and a worker.
After the steady load it shortens the users' pauses, to find where the site saturates.
"""

import argparse
import os
import statistics
import sys
import tempfile
import time
from pathlib import Path

import psutil

from benchmarks.load.users import Crowd
from benchmarks.search.queries import queries_by_kind
from tests.support.chat import make_sessions
from tests.support.site import Site, answers, free_port, wait_for
from tests.support.tokens import make_tokens

SEARCHING, JUDGING, AMENDING, CHATTING = 120, 40, 20, 20
STEP_SECONDS = 15
FLAT_GROWTH = 0.1

PREPARE = """
from pathlib import Path
from clustering.corpora import add_corpus
from clustering.runs import run_now
from evaluation.studies import create_study, open_study

files = sorted(Path({folder!r}).iterdir())
run = run_now(corpus=add_corpus(name="small", files=[f for f in files if f.suffix == ".txt"]))
limits = dict(judgements_wanted=40, judgements_per_minute=9999)
study = create_study(title="Load", run=run, size=1000, **limits)
open_study(study)
add_corpus(name="whole", files=files)
print(study.get_absolute_url())
"""
KEEP_CLUSTERING = """
import itertools, time
from clustering.models import Corpus
from clustering.runs import start_run
from lexicon.jobs.models import Job

for seed in itertools.count():
    run = start_run(corpus=Corpus.objects.get(name="whole"), seed=seed)
    while Job.objects.get(pk=run.job_id).is_active:
        time.sleep(0.5)
"""


def start(site):
    """Return the address, and the processes that answer requests."""
    if not site.postgres:
        return site.serve("--no-starter"), [psutil.Process(site.server.pid)]
    address = f"http://127.0.0.1:{(port := free_port())}"
    web = site.start("web", "--port", port, "--processes", 2)
    site.start("worker")
    wait_for(lambda: answers(f"{address}/health/"))
    return address, psutil.Process(web.pid).children()


def megabytes(processes):
    return sum(process.memory_info().rss for process in processes) / 2**20


def slow_end(seconds):
    return 1000 * statistics.quantiles(seconds, n=20)[-1]


def measure(crowd, seconds):
    crowd.take_timings()
    time.sleep(seconds)
    timings = crowd.take_timings()
    rate = sum(map(len, timings.values())) / seconds
    ends = ", ".join(f"{kind} {slow_end(timings[kind]):.0f}" for kind in sorted(timings))
    print(
        f"pause {crowd.pause:4.2f} s: {rate:4.0f} actions a second; p95 in ms: {ends}", flush=True
    )
    return timings


def lost(site, crowd):
    def stored(column, table):
        return {value for [value] in site.query(f"SELECT {column} FROM {table}")}

    tickets = {int(shown.ticket) for each in crowd.annotators for shown, _ in each.acknowledged}
    print(
        f"{len(tickets)} judgements, {len(crowd.amendments)} amendments, {len(crowd.said)} messages"
    )
    return (
        len(tickets - stored("ticket", "evaluation_judgement"))
        + len(set(crowd.amendments) - stored("id", "lexicon_amendment"))
        + CHATTING
        - sum(sorted(texts) == sorted(crowd.said) for texts in crowd.heard)
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--seconds", type=int, default=300, help="of steady load")
    parser.add_argument("--pause", type=float, default=3, help="a user's mean pause, in seconds")
    options = parser.parse_args()
    if not os.environ.get("NISEL_TEST_DATA"):
        sys.exit("Set NISEL_TEST_DATA to the folder that holds corpus/ and dictionary/.")
    data = Path(os.environ["NISEL_TEST_DATA"])
    wiktionary = data / "dictionary" / "wiktionary-mt-en.tsv"
    queries = [query for some in queries_by_kind(wiktionary, each=1000).values() for query in some]
    with tempfile.TemporaryDirectory() as folder, Site(folder, NISEL_API_RATE="100000/s") as site:
        site.run("import_dictionary", wiktionary)
        study = site.python(PREPARE.format(folder=str(data / "corpus")))
        tokens, sessions = make_tokens(site, AMENDING), make_sessions(site, CHATTING)
        address, web = start(site)
        site.start("shell", "--no-imports", "--command", KEEP_CLUSTERING)
        crowd = Crowd(address, pause=options.pause)
        for _ in range(SEARCHING):
            crowd.add(crowd.search, queries)
        for _ in range(JUDGING):
            crowd.add(crowd.judge, study)
        for token in tokens:
            crowd.add(crowd.amend, token)
        crowd.add(crowd.chat, sessions)

        searches, memory = [], []
        for _ in range(5):
            searches += measure(crowd, options.seconds / 5)["search"]
            memory.append(megabytes(web))
        for crowd.pause in (1.5, 1, 0.5, 0.1):
            measure(crowd, STEP_SECONDS)
        crowd.stop()

        runs = [
            state
            for [state] in site.query("SELECT state FROM jobs_job WHERE handler = 'clustering.run'")
        ]
        errors = len(crowd.errors) + site.log.read_text().count("Traceback") + runs.count("failed")
        missing, growth = lost(site, crowd), memory[-1] / memory[0] - 1
        print(f"clustering runs finished meanwhile: {runs.count('done') - 1}")
        print(f"search p95 under steady load: {slow_end(searches):.0f} ms (target 200)")
        print(f"errors: {errors}, lost: {missing} (targets 0)", *crowd.errors[:5], sep="\n")
        print(f"web memory in MB, at each fifth: {[round(m) for m in memory]} ({growth:+.0%})")
        print(site.log.read_text()[-2000:] if errors else "", end="")
    sys.exit(bool(errors or missing or slow_end(searches) >= 200 or growth > FLAT_GROWTH))


if __name__ == "__main__":
    main()
