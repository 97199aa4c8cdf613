"""Keep a corpus's counts and vectors in storage, for the next run on any worker."""

import logging
import tempfile
import uuid
import zipfile
from collections.abc import Sequence
from typing import TypeVar

from django.core.files import File
from django.core.files.storage import default_storage

from clustering.algorithms.counts import Counts
from clustering.algorithms.vectors import Vectors
from clustering.models import CachedArray, Corpus

logger = logging.getLogger(__name__)

Arrays = TypeVar("Arrays", Counts, Vectors)
# Each choice of filters, least count and seed has vectors of its own, and they are large.
MOST_FOR_A_CORPUS = 6


def save_arrays(name: str, arrays: Counts | Vectors) -> str:
    """Write to storage, and return the name that it gave the file."""
    with tempfile.TemporaryFile() as draft:
        arrays.save(draft)
        return default_storage.save(name, File(draft))


def load_arrays(kind: type[Arrays], name: str) -> Arrays:
    with default_storage.open(name) as file:
        return kind.load(file)


def recall(corpus: Corpus, key: str, kind: type[Arrays]) -> tuple[Arrays, list[str]] | None:
    """Return what was kept, with the warnings given when it was made. Damage is a miss."""
    row = corpus.cached_arrays.filter(key=key).first()
    if row is None:
        return None
    try:
        return load_arrays(kind, row.file.name), row.warnings
    except (OSError, ValueError, KeyError, EOFError, zipfile.BadZipFile) as error:
        logger.warning("Making %s again, because its file is unreadable: %s", key, error)
        row.delete()
        return None


def keep(corpus: Corpus, key: str, arrays: Counts | Vectors, warnings: Sequence[str] = ()) -> None:
    name = save_arrays(f"cache/{corpus.pk}/{uuid.uuid4().hex}.npz", arrays)
    fields = {"file": name, "warnings": list(warnings)}
    if not CachedArray.objects.get_or_create(corpus=corpus, key=key, defaults=fields)[1]:
        default_storage.delete(name)
    vectors = corpus.cached_arrays.filter(key__startswith="vectors").order_by("-pk")
    for old in vectors[MOST_FOR_A_CORPUS:]:
        old.delete()
