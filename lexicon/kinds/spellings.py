"""The Word rows behind a decision: staged in its batch, claimed with it, released with it."""

from collections.abc import Iterable

from django.db.models import PROTECT, Exists, OuterRef, Q

from lexicon.chunks import chunks
from lexicon.kinds.inserting import insert_missing
from lexicon.maltese import fold, sort_key
from lexicon.models import Batch, Word
from lexicon.short_transactions import short_transaction
from lexicon.undoing import undoing

_COLUMNS = ["text", "folded", "sort_key", "batch_id", "frequency", "is_starter"]


def stage_words(texts: Iterable[str], batch: Batch) -> dict[str, int]:
    """Return the id for each normalised spelling. Missing words are added to the batch."""
    unfinished = set(Batch.objects.filter(published_at=None).values_list("pk", flat=True))
    unfinished.discard(batch.pk)
    rows = Word.with_staged.values_list("text", "pk", "batch")
    ids: dict[str, int] = {}
    for chunk in chunks(sorted(set(texts))):
        found = list(rows.filter(text__in=chunk))
        if missing := sorted(set(chunk).difference(row[0] for row in found)):
            new = ((text, fold(text), sort_key(text), batch.pk, 0, False) for text in missing)
            insert_missing(Word, _COLUMNS, new)
            found += rows.filter(text__in=missing)
        # A word that two unfinished pieces of work need must outlive the failure of either.
        if shared := [pk for text, pk, owner in found if owner in unfinished]:
            Word.with_staged.filter(pk__in=shared).update(batch=None)
        ids.update((text, pk) for text, pk, owner in found)
    return ids


def claim_words(texts: Iterable[str]) -> None:
    """Make words outlive the starter data that they came with."""
    for chunk in chunks(set(texts)):
        Word.with_staged.filter(text__in=chunk, is_starter=True).update(is_starter=False)


def release_words(texts: Iterable[str], batch_id: int) -> None:
    """Delete the words that a batch added, unless something has come to need them."""
    for chunk in chunks(set(texts)):
        with short_transaction(), undoing():
            words = Word.with_staged.filter(text__in=chunk, frequency=0).exclude(in_use())
            ids = [pk for pk, batch in words.values_list("pk", "batch") if batch == batch_id]
            Word.with_staged.filter(pk__in=ids).delete()


def in_use() -> Q:
    """Select the words that an entry, a form or a family is made of."""
    used = Q()
    for relation in Word._meta.get_fields(include_hidden=True):
        if getattr(relation, "on_delete", None) is PROTECT:
            field = relation.field  # type: ignore[union-attr]
            used |= Q(Exists(field.model._base_manager.filter(**{field.name: OuterRef("pk")})))
    return used
