"""Does a second worker make a run faster, and leave its families the same?

    python -m benchmarks.sharding [--small] [--repeats N] [--method M]

A real site runs the same job with one worker process and with two, each on its own copy of the
corpus, and then once more to reuse the counts and vectors. It needs two idle cores. Last, it
publishes the families, and times the placing of single words among them.
"""

import argparse
import json
import tempfile
from pathlib import Path

from benchmarks.families import data
from tests.support.site import Site

RUN = """
import hashlib, json, time
from clustering.corpora import add_corpus
from clustering.models import Corpus
from clustering.runs import start_run
corpus = Corpus.objects.filter(name={name!r}).first() or add_corpus(name={name!r}, files={files!r})
run = start_run(corpus=corpus, method={method!r}, min_count={min_count})
while run.job.is_active:
    time.sleep(0.2)
    run.refresh_from_db()
assert run.job.state == "done", run.job.error
run.refresh_from_db()
families = list(run.proposals.order_by("pk").values_list("headword", "members"))
print(json.dumps({{
    "stages": {{stage["name"]: stage["seconds"] for stage in run.stages}},
    "seconds": (run.finished_at - run.created_at).total_seconds(),
    "workers": len(set(run.job.parts.values_list("worker", flat=True))),
    "families": hashlib.sha256(json.dumps(families, sort_keys=True).encode()).hexdigest(),
}}))
"""
PLACE = """
import json, random, statistics, time
from clustering import selectors, sending, spelling_keys
from clustering.models import Run
from lexicon.amendments import decide_in_bulk
from lexicon.models import Amendment, Cluster
run = Run.objects.last()
sending.send_families(run)
ids = Amendment.objects.pending().values_list("pk", flat=True)
job = decide_in_bulk("accepted", "cluster", ids, moderator=None)
while job.is_active:
    time.sleep(0.2)
    job.refresh_from_db()
spelling_keys.file_spellings(spelling_keys.unfiled_spellings())
delays = []
for word in random.Random(1).sample(sorted(set().union(*selectors.word_groups(run))), 200):
    started = time.perf_counter()
    selectors.likeliest_families(word)
    delays.append(1000 * (time.perf_counter() - started))
cuts = statistics.quantiles(delays, n=20)
print(json.dumps([Cluster.objects.count(), cuts[9], cuts[18]]))
"""
COUNTING_STAGES = ("Reading", "Counting", "Merging counts")


def corpus_files(folder: Path, repeats: int, *, small: bool) -> list[str]:
    """A corpus holds each file once, so the repeats go inside the files."""
    paths = data.corpus_files(small=small)
    if repeats == 1:
        return list(map(str, paths))
    for path in paths:
        (folder / path.name).write_bytes(path.read_bytes() * repeats)
    return [str(folder / path.name) for path in paths]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=1, help="repeat the corpus (default: 1)")
    parser.add_argument("--small", action="store_true", help="use the four .txt files, 6 times")
    parser.add_argument("--method", default="hybrid")
    given = parser.parse_args()
    if given.small:
        given.repeats *= 6  # Once over, they fit in one shard.
    with tempfile.TemporaryDirectory() as folder, Site(Path(folder) / "site") as site:
        files = corpus_files(Path(folder), given.repeats, small=given.small)
        site.run("migrate")

        def run(name: str, corpus: str) -> dict:
            chosen = {"files": files, "method": given.method, "min_count": 3 * given.repeats}
            found = json.loads(site.python(RUN.format(name=corpus, **chosen)))
            found["counting"] = sum(found["stages"].get(stage, 0) for stage in COUNTING_STAGES)
            print(
                f"{name:<14}whole job {found['seconds']:5.1f} s, reading to merged counts "
                f"{found['counting']:5.1f} s, shards counted by {found['workers']} processes"
            )
            return found

        site.start("worker", "--concurrency", 1)
        one = run("One worker", "first")
        site.start("worker", "--concurrency", 1)
        site.run("check")  # Takes about as long as the new worker needs to start.
        two, again = run("Two workers", "second"), run("Second run", "second")
        families, median, slowest = json.loads(site.python(PLACE))

    shards = one["stages"]["Counting"] / two["stages"]["Counting"]
    print(
        f"Speed-up: {shards:.2f} on the shards, {one['counting'] / two['counting']:.2f} from "
        f"reading to merged counts, {one['seconds'] / two['seconds']:.2f} on the whole job"
    )
    print("Reused:", ", ".join(name for name in again["stages"] if name.startswith("Reusing")))
    print(
        f"Placing a word among {families:,} published families: median {median:.1f} ms, "
        f"95th percentile {slowest:.1f} ms"
    )
    same = one["families"] == two["families"] == again["families"]
    print(f"The same families each time: {same} (target: True)")
    raise SystemExit(not same)


if __name__ == "__main__":
    main()
