"""Record an answer exactly once, and take the last one back."""

from dataclasses import asdict, dataclass, field

from django.db import transaction
from django.db.models import F
from django.utils.translation import gettext as _

from evaluation.adaptive import reconsider
from evaluation.assignment import fill_hand, hold
from evaluation.models import Annotator, Assignment, Item, Judgement, Study
from evaluation.statistics.judgements import KEPT, REMOVED, UNKNOWN
from evaluation.studies import lock_study
from lexicon.errors import InputError

# Faster than this, nobody has read the words.
_HASTY_SECONDS, _HASTY_SECONDS_PER_WORD = 1.0, 0.15


class StudyNotOpen(InputError):
    """The answer is sound, and can be sent again if the study opens."""


@dataclass(frozen=True)
class Answer:
    """``removed`` and ``unknown`` are places in the family's list of words."""

    outcome: str = Judgement.Outcome.JUDGED
    rating: int | None = None
    removed: list[int] = field(default_factory=list)
    unknown: list[int] = field(default_factory=list)
    added: list[str] = field(default_factory=list)
    comment: str = ""
    seconds: float | None = None

    def marks(self, size: int) -> str:
        if any(not 0 <= place < size for place in (*self.removed, *self.unknown)):
            raise InputError(_("The answer names a word that is not in this family."))
        if self.outcome != Judgement.Outcome.JUDGED:
            return UNKNOWN * size
        marked = dict.fromkeys(self.removed, REMOVED) | dict.fromkeys(self.unknown, UNKNOWN)
        return "".join(marked.get(place, KEPT) for place in range(size))


@transaction.atomic
def submit(annotator: Annotator, ticket: int, answer: Answer) -> list[Assignment]:
    """Record the answer to an assignment, and return the families to show next.

    A ticket works once, so a double click or a form sent again changes nothing.
    """
    study = lock_study(annotator.study_id)
    annotator.refresh_from_db()
    assignment = annotator.assignments.select_related("item").filter(pk=ticket).first()
    if assignment:
        # A pause stops new families, but lets people finish the ones that they hold.
        if study.state not in (Study.State.OPEN, Study.State.PAUSED):
            raise StudyNotOpen(_("This study has closed, so the judgement was not saved."))
        _record(study, annotator, assignment, answer)
    elif not annotator.judgements.filter(ticket=ticket).exists():
        raise InputError(_("That family is no longer yours to judge, so nothing was saved."))
    return fill_hand(study, annotator)


@transaction.atomic
def undo(annotator: Annotator, ticket: int) -> None:
    """Take back the last answer, if it has this ticket, and show its family as it was left."""
    study = lock_study(annotator.study_id)
    annotator.refresh_from_db()
    last = annotator.judgements.select_related("item").order_by("pk").last()
    if not study.is_open or not last or last.ticket != ticket:
        return
    last.delete()
    _count(study, annotator, last, -1)
    marks = last.marks if last.outcome == Judgement.Outcome.JUDGED else ""
    draft = Answer(
        removed=[place for place, mark in enumerate(marks) if mark == REMOVED],
        unknown=[place for place, mark in enumerate(marks) if mark == UNKNOWN],
        added=last.added,
        comment=last.comment,
        seconds=last.seconds,
    )
    hold(last.item, annotator, draft=asdict(draft))


def _record(study: Study, annotator: Annotator, assignment: Assignment, answer: Answer) -> None:
    item = assignment.item
    marks = answer.marks(len(item.words))
    outcome = answer.outcome
    if outcome == Judgement.Outcome.JUDGED and set(marks) == {UNKNOWN}:
        outcome = Judgement.Outcome.UNKNOWN
    is_judged = outcome == Judgement.Outcome.JUDGED
    added = [word for word in answer.added if word != item.headword and word not in item.words]
    judgement = annotator.judgements.create(
        item=item,
        ticket=assignment.pk,
        outcome=outcome,
        marks=marks,
        rating=answer.rating if is_judged else None,
        added=added if is_judged else [],
        comment=answer.comment if study.is_for_experts else "",
        seconds=answer.seconds,
    )
    assignment.delete()
    _count(study, annotator, judgement, 1, freed=assignment.held_until is not None)


def _count(
    study: Study, annotator: Annotator, judgement: Judgement, step: int, *, freed: bool = False
) -> None:
    """Add a judgement to the running totals, or with a step of -1 take it out of them."""
    item = judgement.item
    is_judged = judgement.outcome == Judgement.Outcome.JUDGED
    counted = step * (is_judged and not annotator.is_excluded)
    Item.objects.filter(pk=item.pk).update(
        judged=F("judged") + counted, taken=F("taken") + counted - int(freed)
    )
    annotator.answered += step
    annotator.judged += step * is_judged
    annotator.hasty += step * _is_hasty(judgement)
    if item.is_test and is_judged:
        annotator.tests_taken += step
        annotator.tests_failed += step * fails_test(judgement.marks, item.answer)
    annotator.save(update_fields=["answered", "judged", "hasty", "tests_taken", "tests_failed"])
    study.revision += 1
    study.save(update_fields=["revision"])
    reconsider(study, item)


def _is_hasty(judgement: Judgement) -> bool:
    read = len(judgement.marks) if judgement.outcome == Judgement.Outcome.JUDGED else 0
    least = _HASTY_SECONDS + _HASTY_SECONDS_PER_WORD * read
    return judgement.seconds is not None and judgement.seconds < least


def fails_test(marks: str, answer: str) -> bool:
    """To fail is to get most of the planted words wrong, or most of the others."""
    for right in (KEPT, REMOVED):
        given = [mark for mark, truth in zip(marks, answer, strict=True) if truth == right]
        if 2 * given.count(right) < len(given) - given.count(UNKNOWN):
            return True
    return False
