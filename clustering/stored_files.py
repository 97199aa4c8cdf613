"""Remove stored files once no row needs them."""

from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

from django.core.files.storage import default_storage
from django.db import transaction

from clustering.models import CachedArray, Corpus, CorpusFile, Run
from lexicon.jobs.queue import cancel_job


def shard_folder(run_id: int) -> str:
    return f"shards/{run_id}"


def delete_folder(folder: str) -> None:
    """Delete the files directly inside a folder of the default storage."""
    with suppress(FileNotFoundError):
        for name in default_storage.listdir(folder)[1]:
            default_storage.delete(f"{folder}/{name}")
    # An object store has no folders, and a late worker may just have added a file.
    with suppress(NotImplementedError, OSError):
        Path(default_storage.path(folder)).rmdir()


def release_file(instance: CorpusFile | CachedArray, **signal: Any) -> None:
    model, name = type(instance), instance.file.name

    def delete_if_unshared() -> None:
        if name and not model.objects.filter(file=name).exists():
            default_storage.delete(name)

    transaction.on_commit(delete_if_unshared)


def release_cache(instance: Corpus, **signal: Any) -> None:
    transaction.on_commit(partial(delete_folder, f"cache/{instance.pk}"))


def stop_run(instance: Run, **signal: Any) -> None:
    if instance.job:
        cancel_job(instance.job)
