"""The published lexicon as records, all from one moment, without keeping writers waiting."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import PurePosixPath

from django.db import connection, transaction
from django.utils import timezone
from django.utils.translation import gettext_noop

from dictionary.formats import (
    AffixRecord,
    Audio,
    EntryRecord,
    FamilyRecord,
    FormRecord,
    RootRecord,
    SenseRecord,
    SourceRecord,
    WordRecord,
)
from dictionary.importing.matching import FIELDS, senses_of
from dictionary.models import Entry, Form, Root, Source
from lexicon.chunks import chunks
from lexicon.errors import InputError
from lexicon.maltese import collation_key
from lexicon.models import Affix, Cluster, Membership, Word
from lexicon.progress import Progress, silent

# A verb of Ġabra's has about a thousand forms.
_ENTRIES_AT_ONCE = 200


class Snapshot:
    title = "Nisel: a Maltese-English dictionary"

    def __init__(self, progress: Progress = silent) -> None:
        self.date = timezone.localdate()
        self.progress = progress

    def sources(self) -> Iterator[SourceRecord]:
        rows = Source.objects.values_list("slug", "name", "url", "licence", "credit")
        return (SourceRecord(*row) for row in sorted(rows))

    def roots(self) -> Iterator[RootRecord]:
        rows = Root.objects.values_list("radicals", "variant", "gloss", "source__slug")
        for *values, source in sorted(rows, key=lambda row: (collation_key(row[0]), row[1])):
            yield RootRecord(*values, source=source or "")  # type: ignore[arg-type, misc]

    def entries(self, *, audio: bool = False) -> Iterator[EntryRecord]:
        ordered = Entry.objects.order_by("word__sort_key", "word__text", "slug")
        ids = list(ordered.values_list("pk", flat=True))
        entries = Entry.with_staged.select_related("word", "source")
        fields = ("entry", "word__text", "features", "is_generated", "is_unassigned")
        for index, some in enumerate(chunks(ids, _ENTRIES_AT_ONCE)):
            self.progress(index * _ENTRIES_AT_ONCE / len(ids), gettext_noop("Writing entries"))
            forms = defaultdict(list)
            for row in (
                Form.objects.filter(entry__in=some).order_by("entry", "pk").values_list(*fields)
            ):
                forms[row[0]].append(FormRecord._make(row[1:]))
            found, senses = entries.in_bulk(some), senses_of(some)
            for pk in some:
                yield _entry_record(found[pk], senses[pk], forms[pk], audio)

    def words(self) -> Iterator[WordRecord]:
        ordered = Word.objects.order_by("sort_key", "text")
        rows = ordered.values_list("text", "frequency", "is_starter").iterator(chunk_size=10_000)
        return map(WordRecord._make, rows)

    def affixes(self) -> Iterator[AffixRecord]:
        rows = Affix.objects.values_list("text", "position", "source", "meaning")
        ordered = sorted(rows, key=lambda row: (row[1], collation_key(row[0])))
        return (AffixRecord(*row) for row in ordered)

    def families(self) -> Iterator[FamilyRecord]:
        ordered = Cluster.objects.order_by("headword__sort_key", "headword__text", "pk")
        rows = ordered.values_list("pk", "headword__text", "type", "root", "stem", "is_starter")
        for some in chunks(rows):
            words = defaultdict(list)
            members = Membership.objects.filter(cluster__in=[row[0] for row in some])
            for pk, text in members.values_list("cluster", "word__text"):
                words[pk].append(text)
            for pk, headword, kind, root, stem, is_starter in some:
                listed = sorted({headword, *words[pk]}, key=collation_key)
                yield FamilyRecord(headword, listed, kind, root, stem, is_starter)


def _entry_record(
    entry: Entry, senses: list[SenseRecord], forms: list[FormRecord], audio: bool
) -> EntryRecord:
    kept = (*FIELDS, "external_id", "slug", "moderated_fields", "is_starter")
    return EntryRecord(
        entry.word.text,
        **{name: getattr(entry, name) for name in kept},
        senses=senses,
        forms=forms,
        audio=_recording(entry) if audio and entry.audio else None,
        source=entry.source.slug if entry.source else "",
        updated_at=entry.updated_at.isoformat(),
    )


def _recording(entry: Entry) -> Audio:
    try:
        with entry.audio.open("rb") as file:
            return Audio(PurePosixPath(entry.audio.name or "").suffix.lower(), file.read())
    except FileNotFoundError as error:
        cause = f"the recording of {entry.slug} is missing from storage; restore or remove it"
        raise InputError(cause) from error


@contextmanager
def snapshot(progress: Progress = silent) -> Iterator[Snapshot]:
    """Hold one read-only view of the database. Write nothing to it inside the block."""
    if connection.in_atomic_block:
        yield Snapshot(progress)
        return
    # Not atomic(): on SQLite that takes the write lock, and would stall the site.
    transaction.set_autocommit(False)
    try:
        with connection.cursor() as cursor:
            cursor.execute(
                "BEGIN DEFERRED"
                if connection.vendor == "sqlite"
                else "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY"
            )
        yield Snapshot(progress)
    finally:
        transaction.rollback()
        transaction.set_autocommit(True)
