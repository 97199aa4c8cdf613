"""The judgements in the format that `nisel agreement` reads. People appear only as numbers."""

from collections.abc import Iterator

from django.db.models import QuerySet

from evaluation.models import Item, Judgement, Study
from evaluation.statistics.judgements import TEST, UNKNOWN
from lexicon.chunks import chunks

HEADER = (
    *("annotator", "cluster", "word", "kept", "rating", "group", "type", "added"),
    *("run", "headword", "outcome", "seconds"),
)
_ITEMS_PER_QUERY = 200


def judgement_rows(study: Study) -> Iterator[tuple[object, ...]]:
    """Comments are left out, since they may say who wrote them. So are excluded annotators."""
    yield from _rows(study, study.items.all(), is_beside=False)
    if other := study.counterpart:
        yield from _rows(other, other.items.filter(answer=""), is_beside=True)


def _rows(study: Study, shown: QuerySet[Item], *, is_beside: bool) -> Iterator[tuple[object, ...]]:
    ids = list(shown.order_by("number").values_list("pk", flat=True))
    for chunk in chunks(ids, _ITEMS_PER_QUERY):
        items = study.items.in_bulk(chunk)
        judgements = Judgement.objects.filter(item__in=chunk, annotator__is_excluded=False)
        rows = judgements.order_by("item__number", "annotator__number").values_list(
            "item", "annotator__number", "marks", "added", "rating", "outcome", "seconds"
        )
        for pk, number, marks, added, rating, outcome, seconds in rows:
            item = items[pk]
            who = (f"B{number}", f"B{item.number}") if is_beside else (f"A{number}", item.number)
            kind = rating, TEST if item.is_test else study.audience, item.type
            details = "" if is_beside else item.arm, item.headword, outcome, seconds
            for word, mark in zip(item.words, marks, strict=True):
                yield *who, word, "" if mark == UNKNOWN else mark, *kind, 0, *details
            for word in added:
                yield *who, word, "", *kind, 1, *details
