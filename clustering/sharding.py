"""Count a corpus in shards, which any worker on any machine can take."""

from collections.abc import Iterator
from itertools import chain, islice

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage

from clustering.algorithms.counting import count_text, split_into_shards
from clustering.algorithms.counts import Counts, merge_counts
from clustering.algorithms.stages import StageLog
from clustering.array_cache import load_arrays, save_arrays
from clustering.corpora import corpus_lines
from clustering.models import Run
from clustering.stored_files import delete_folder, shard_folder
from lexicon.files import Warn
from lexicon.jobs.running import JobStopped, RunningJob
from lexicon.marking import gettext_noop
from lexicon.progress import part_of

SHARD_HANDLER = "clustering.count_shard"
SHARD_CHARACTERS = 4_000_000


def count_in_shards(job: RunningJob, run: Run, log: StageLog, warn: Warn) -> Counts:
    """Read once, count everywhere, merge. This is the first 40% of the job's progress."""
    folder = shard_folder(run.pk)
    with log.stage(gettext_noop("Reading"), until=0.1):
        lines = corpus_lines(run.corpus, warn=warn, progress=part_of(job.progress, 0, 0.1))
        shards = split_into_shards(lines, SHARD_CHARACTERS)
        first = list(islice(shards, 2))
        names = [
            default_storage.save(
                f"{folder}/{job.row.attempts}-{number}.txt", ContentFile("\n".join(shard).encode())
            )
            for number, shard in enumerate(chain(first, shards) if len(first) > 1 else ())
        ]
    with log.stage(gettext_noop("Counting"), until=0.35):
        if not names:
            return count_text(chain.from_iterable(first))
        parts = [{"shard": name} for name in names]
        done = job.fan_out(SHARD_HANDLER, parts, part_of(job.progress, 0.1, 0.35), "Counting")
    with log.stage(gettext_noop("Merging counts"), until=0.4) as stage:

        def counted() -> Iterator[Counts]:
            for number, result in enumerate(done):
                stage.advance(number / len(done))
                yield load_arrays(Counts, result["counts"])

        counts = merge_counts(counted())
    if not job.claim.exists():
        raise JobStopped  # The folder may now hold the shards of a newer attempt.
    delete_folder(folder)
    return counts


def count_shard(job: RunningJob, shard: str) -> dict[str, str]:
    """Count one stored shard. A repeat writes a file of its own, and only one is recorded."""
    with default_storage.open(shard) as file:
        counts = count_text(file.read().decode().split("\n"))
    if not job.claim.exists():
        raise JobStopped
    return {"counts": save_arrays(f"{shard}.{job.row.attempts}.npz", counts)}
