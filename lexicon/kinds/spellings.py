"""The Word rows behind a decision: staged in its batch, claimed with it, released with it."""

from collections.abc import Iterable

from django.db import transaction
from django.db.models import PROTECT, Exists, OuterRef, Q

from lexicon.chunks import chunks
from lexicon.models import Batch, Word


def stage_words(texts: Iterable[str], batch: Batch) -> dict[str, int]:
    """Return the id for each normalised spelling. Missing words are added to the batch."""
    ids: dict[str, int] = {}
    for chunk in chunks(sorted(set(texts))):
        rows = Word.with_staged.values_list("text", "pk")
        ids.update(rows.filter(text__in=chunk))
        if missing := [text for text in chunk if text not in ids]:
            words = [Word(text=text, batch_id=batch.pk) for text in missing]
            for word in words:
                word.set_keys()
            Word.with_staged.bulk_create(words, ignore_conflicts=True)
            ids.update(rows.filter(text__in=missing))
    return ids


def claim_words(texts: Iterable[str], batch: Batch) -> None:
    """Make words stand in their own right, if they are starter data or staged by other work."""
    unfinished = list(Batch.objects.filter(published_at=None).exclude(pk=batch.pk))
    for chunk in chunks(set(texts)):
        words = Word.with_staged.filter(text__in=chunk)
        words.filter(is_starter=True).update(is_starter=False)
        if unfinished:
            words.filter(batch__in=unfinished).update(batch=batch)


def release_words(texts: Iterable[str], batch_id: int) -> None:
    """Delete the words that a batch added, unless something has come to need them."""
    for chunk in chunks(set(texts)):
        with transaction.atomic():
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
