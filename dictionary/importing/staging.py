"""An import's batch: taking turns, hidden rows, and throwing away what was never published."""

import logging
import time
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from django.conf import settings
from django.core.files import locks
from django.core.files.storage import default_storage
from django.db import DatabaseError, connection
from django.utils.translation import gettext_noop

from dictionary.importing import bulk
from dictionary.importing.report import Report
from dictionary.importing.spool import Spool
from dictionary.models import Entry, Form, Sense, Source
from lexicon.chunks import chunks
from lexicon.database import create_data_folder
from lexicon.maltese import fold, sort_key
from lexicon.models import Batch, Cluster, Membership, Word
from lexicon.progress import Progress

logger = logging.getLogger(__name__)

_LABEL = "import: "
_ADVISORY_LOCK = 0x6E6973656C01
_TURN_POLL_SECONDS = 0.2

# A word's text, frequency and starter flag; and the same with its folded form and sort key.
ListedWord = tuple[str, int, bool]
WordRow = tuple[str, int, bool, str, str]


@dataclass
class Staging:
    """What the steps of one import share."""

    batch: Batch
    spool: Spool
    report: Report
    source_ids: dict[str, int] = field(default_factory=dict)
    # Starter words that real data now uses, so that they outlive the starter data.
    claimed_words: set[int] = field(default_factory=set)

    @property
    def audio_folder(self) -> str:
        return _audio_folder(self.batch)

    def word_ids(self, texts: Collection[str], *, starter: bool) -> dict[str, int]:
        """Return the Word of each spelling, staging those that are new."""
        ids = {}
        for text, pk, is_starter, *_ in self.held_words(texts):
            ids[text] = pk
            if is_starter and not starter:
                self.claimed_words.add(pk)
        if new := sorted({text for text in texts if text not in ids}):
            ids |= self.add_words(word_rows((text, 0, starter) for text in new))
            if raced := [text for text in new if text not in ids]:  # Someone added it just now.
                ids.update(row[:2] for row in self.held_words(raced))
        return ids

    def held_words(self, texts: Iterable[str]) -> list[tuple[Any, ...]]:
        """Return the text, id, starter flag, frequency and batch of the words that exist."""
        rows = bulk.select(
            Word, ["text", "id", "is_starter", "frequency", "batch_id"], "text", texts
        )
        unfinished = Batch.objects.filter(published_at=None).exclude(pk=self.batch.pk)
        if others := set(unfinished.values_list("pk", flat=True)):
            # A word that an unfinished decision staged must outlive the failure of either.
            for ids in chunks(row[1] for row in rows if row[4] in others):
                Word.with_staged.filter(pk__in=ids).update(batch=None)
        return rows

    def add_words(self, rows: list[WordRow]) -> dict[str, int]:
        names = ["text", "frequency", "is_starter", "folded", "sort_key"]
        ids = bulk.insert(Word, names, rows, unless_taken="text", batch=self.batch)
        self.report.added["words"] += len(ids)
        return ids


def word_rows(words: Iterable[ListedWord]) -> list[WordRow]:
    return [(*word, fold(word[0]), sort_key(word[0])) for word in words]


@contextmanager
def staged_batch(name: str, progress: Progress) -> Iterator[Batch]:
    """Wait for any other import, then give a batch that is discarded unless it is published."""
    with _turn() as take, bulk.tuned():
        while not take():
            progress(0, gettext_noop("Waiting for another import"))
            time.sleep(_TURN_POLL_SECONDS)
        _discard_unpublished()
        try:
            yield Batch.objects.create(label=f"{_LABEL}{name}"[:200])
        except BaseException:
            try:
                _discard_unpublished()
            except (DatabaseError, OSError) as error:  # A full disk can refuse even a delete.
                logger.warning("The import's hidden rows will be removed later: %s", error)
            raise


def discard_leftovers() -> None:
    """Remove the hidden rows of killed imports, unless an import is running now."""
    with _turn() as take, bulk.tuned():
        if take():
            _discard_unpublished()


@contextmanager
def _turn() -> Iterator["partial[bool]"]:
    """Yield a function that tries for a lock, of a kind that dies with its process."""
    if connection.vendor == "postgresql":
        try:
            yield partial(_advisory, "pg_try_advisory_lock")
        finally:
            with suppress(DatabaseError):
                _advisory("pg_advisory_unlock")
    else:
        create_data_folder()
        with (settings.NISEL_DATA_DIR / "import.lock").open("w") as file:
            yield partial(locks.lock, file, locks.LOCK_EX | locks.LOCK_NB)


def _advisory(function: str) -> bool:
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT {function}(%s)", [_ADVISORY_LOCK])
        return bool(cursor.fetchone()[0])


def _discard_unpublished() -> None:
    for batch in Batch.objects.filter(published_at=None, label__startswith=_LABEL):
        clusters = Cluster.with_staged.filter(batch=batch).values_list("pk", flat=True)
        for some in chunks(list(clusters)):
            Membership.objects.filter(cluster__in=some).delete()
        for model in (Form, Sense, Entry, Cluster, Source, Word):
            bulk.delete(model, "batch_id", batch.pk)
        with suppress(FileNotFoundError):
            for name in default_storage.listdir(_audio_folder(batch))[1]:
                default_storage.delete(f"{_audio_folder(batch)}/{name}")
        batch.delete()


def _audio_folder(batch: Batch) -> str:
    return f"audio/import-{batch.pk}"
