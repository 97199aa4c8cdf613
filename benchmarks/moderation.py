"""Bulk decisions through a real worker, and admin's pages, on a lexicon of a million words.

    python -m benchmarks.moderation [--families N] [--words N]

The words come from the Aspell list in NISEL_TEST_DATA, made up to the number with suffixes. Each
family is ten neighbours in that list, all of them new to the lexicon. While a job runs, another
connection keeps writing, and its longest wait shows how long the job held the write lock.
"""

import argparse
import lzma
import os
import statistics
import tempfile
import time
from itertools import count, islice
from pathlib import Path

import django

from tests.support.site import Site, wait_for

FAMILY_SIZE = 10
ONE_BY_ONE = 100


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--families", type=int, default=5000)
    parser.add_argument("--words", type=int, default=1_000_000)
    options = parser.parse_args()
    source = Path(os.environ["NISEL_TEST_DATA"]) / "dictionary" / "aspell-words.txt.xz"
    listed = list(dict.fromkeys(lzma.decompress(source.read_bytes()).decode().split()))
    step = len(listed) // options.families
    starts = range(0, step * options.families, step)
    families = [listed[start : start + FAMILY_SIZE] for start in starts]
    members = {word for family in families for word in family}
    others = [word for word in listed if word not in members]
    spellings = (f"{word}{lap or ''}" for lap in count() for word in others)

    with tempfile.TemporaryDirectory() as folder, Site(folder) as site:
        site.run("migrate")
        os.environ.update(site.environment)
        django.setup()
        site.start("worker")
        add_words(islice(spellings, options.words))
        measure_decisions(families)
        measure_pages()


def add_words(spellings) -> None:
    from dictionary.importing import import_dictionary
    from lexicon.files import named_file
    from lexicon.models import Word

    import_dictionary(named_file("words.txt", "\n".join(spellings)))
    print(f"{Word.objects.count():,} words in the lexicon")


def measure_decisions(families: list[list[str]]) -> None:
    from lexicon.amendments import accept, propose_families
    from lexicon.models import Amendment, Word

    def send(run: int, sizes: slice) -> list[int]:
        began = time.perf_counter()
        rows = (
            {"headword": words[0], "words": words[sizes], "confidence": 0.9} for words in families
        )
        counts = propose_families(rows, origin="run", origin_id=run)
        print(f"run {run} sent in {time.perf_counter() - began:.1f} s. {counts}")
        return list(Amendment.objects.pending().values_list("pk", flat=True))

    size = Word.objects.count()
    new = send(1, slice(FAMILY_SIZE - 1))
    decide("reject", "rejected", new)
    decide("revert the rejection of", "reverted", new)
    decide("accept", "accepted", new, " (target: 5,000 in 30 s)")
    grown = send(2, slice(None))
    decide("accept changes to", "accepted", grown)
    decide("revert changes to", "reverted", grown)
    decide("revert the acceptance of", "reverted", new)
    wait_for(lambda: Word.objects.count() == size, what="the families' words to go")

    began = time.perf_counter()
    for pk in new[:ONE_BY_ONE]:
        accept(pk, moderator=None)
    each = (time.perf_counter() - began) / len(new[:ONE_BY_ONE])
    print(f"one by one: {1000 * each:.0f} ms each, which makes {each * len(new):.0f} s for all")


def decide(title: str, verdict: str, ids: list[int], target: str = "") -> None:
    from django.utils import timezone

    from lexicon.amendments import decide_in_bulk
    from lexicon.jobs.models import Worker

    wait_for(Worker.objects.exists, what="the worker")
    began, waits = time.perf_counter(), []
    job = decide_in_bulk(verdict, "cluster", ids, moderator=None, reason="benchmark")
    while job.is_active:
        asked = time.perf_counter()
        Worker.objects.update(seen_at=timezone.now())
        waits.append(time.perf_counter() - asked)
        time.sleep(0.05)
        job.refresh_from_db(fields=["state"])
    seconds = time.perf_counter() - began
    job.refresh_from_db()
    assert job.result.get("decided") == len(ids), job.error or job.result
    wait = f"another writer waited at most {max(waits):.2f} s"
    print(f"{title} {len(ids):,} families: {seconds:.1f} s{target}; {wait}")


def measure_pages() -> None:
    from django.test import Client

    from accounts.models import User
    from lexicon.models import Amendment, Cluster, Word

    client = Client(headers={"Host": "localhost"})
    client.force_login(User.objects.create_superuser("benchmark@example.org"))
    pages = {
        "home": "",
        "words": "lexicon/word/",
        "words, page 1,000": f"lexicon/word/?p={min(1000, Word.objects.count() // 50)}",
        "words, search for hob": "lexicon/word/?q=hob",
        "words, search for i": "lexicon/word/?q=i",
        "a word's form": f"lexicon/word/{Word.objects.last().pk}/change/",
        "families, search": "lexicon/cluster/?q=ab",
        "a family's form": f"lexicon/cluster/{Cluster.objects.last().pk}/change/",
        "a new entry's form": "dictionary/entry/add/",
        "the queue of families": "lexicon/clusteramendment/",
        "one review": f"lexicon/clusteramendment/{Amendment.objects.pending().first().pk}/change/",
    }
    for name, path in pages.items():
        times = []
        for _ in range(5):
            began = time.perf_counter()
            assert client.get(f"/admin/{path}").status_code == 200, path
            times.append(time.perf_counter() - began)
        print(f"{name}: {1000 * statistics.median(times):.0f} ms (target: under 500 ms)")


if __name__ == "__main__":
    main()
