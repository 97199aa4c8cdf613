"""Hand out families: the least judged first, and never the same one twice to one person."""

import math
from collections import Counter
from datetime import timedelta

from django.db import transaction
from django.db.models import F, Q, QuerySet
from django.utils import timezone

from evaluation.models import Annotator, Assignment, Item, Study
from evaluation.studies import lock_study

HOLD = timedelta(minutes=15)
IN_HAND = 2  # The family on the screen, and the next, so that it appears at once.
_FIRST_TEST, _TEST_EVERY = 1, 6
_ROUND = 10


@transaction.atomic
def deal(annotator: Annotator) -> list[Assignment]:
    """Return the families that an annotator holds, in order, after topping them up."""
    study = lock_study(annotator.study_id)
    annotator.refresh_from_db()
    return fill_hand(study, annotator)


def fill_hand(study: Study, annotator: Annotator) -> list[Assignment]:
    """Do the work of ``deal``, for a caller that holds the study's lock."""
    if not study.is_open or annotator.is_excluded:
        return []
    now = timezone.now()
    held = annotator.assignments.filter(held_until__isnull=False)
    held.update(held_until=now + HOLD)
    _release(Assignment.objects.filter(held_until__lt=now, annotator__study=study))
    hand = sorted(held.select_related("item"), key=_turn)
    room = IN_HAND
    if study.families_per_annotator:
        room = min(room, max(study.families_per_annotator - annotator.judged, 0))
    while len(hand) < room and (item := _next_item(study, annotator, hand)):
        hand.append(hold(item, annotator))
    is_finishing = not hand and annotator.judged and not annotator.finished_at
    if is_finishing and not must_wait(study, annotator):
        annotator.finished_at = now
        annotator.save(update_fields=["finished_at"])
    return hand[:room]


def hold(item: Item, annotator: Annotator, **fields: object) -> Assignment:
    """Reserve a place on a family. A lapsed assignment is renewed, so its ticket stays good."""
    fields["held_until"] = timezone.now() + HOLD
    assignment = annotator.assignments.filter(item=item).first()
    if assignment:
        annotator.assignments.filter(pk=assignment.pk).update(**fields)
        assignment.item = item
    else:
        assignment = annotator.assignments.create(item=item, **fields)
    Item.objects.filter(pk=item.pk).update(taken=F("taken") + 1)
    return assignment


@transaction.atomic
def hand_back(annotator: Annotator) -> None:
    """Return an annotator's families to the pool, when they stop."""
    lock_study(annotator.study_id)
    _release(annotator.assignments.filter(held_until__isnull=False))


def must_wait(study: Study, annotator: Annotator) -> bool:
    """For an empty hand: are there families left, which other people hold for now?"""
    if study.participant_parameter and annotator.judged:
        return False  # A paid participant is not kept waiting for their code.
    has_room = annotator.judged < (study.families_per_annotator or math.inf)
    return has_room and not annotator.is_excluded and _unanswered(study, annotator).exists()


def goal(study: Study, annotator: Annotator, hand: list[Assignment]) -> int:
    """Return the end of the progress bar. A volunteer's is the next round number, not 300."""
    limit = study.families_per_annotator
    if not limit and not study.is_for_experts:
        limit = (annotator.judged // _ROUND + 1) * _ROUND
    room = None if limit is None else max(limit - annotator.judged, 0)
    left = _unanswered(study, annotator)[:room].count() + sum(a.item.is_test for a in hand)
    left = max(left, len(hand))
    return annotator.judged + (left if room is None else min(left, room))


def _unanswered(study: Study, annotator: Annotator) -> QuerySet[Item]:
    return _unseen(study, annotator).filter(judged__lt=F("wanted"))


def _turn(assignment: Assignment) -> tuple[bool, int]:
    """The family undone last comes first, and the rest as they were handed out."""
    return (False, -assignment.pk) if assignment.draft else (True, assignment.pk)


def _release(assignments: QuerySet[Assignment]) -> None:
    places = Counter(assignments.values_list("item", flat=True))
    for item, count in places.items():
        Item.objects.filter(pk=item).update(taken=F("taken") - count)
    if places:
        assignments.update(held_until=None)


def _unseen(study: Study, annotator: Annotator) -> QuerySet[Item]:
    items = study.items.exclude(pk__in=annotator.judgements.values("item"))
    return items.filter(Q(expert=None) | Q(expert=annotator)) if study.is_for_experts else items


def _next_item(study: Study, annotator: Annotator, hand: list[Assignment]) -> Item | None:
    unseen = _unseen(study, annotator).exclude(pk__in=[held.item_id for held in hand])
    wanted = unseen.filter(taken__lt=F("wanted"))
    # Someone who comes back gets the family that they left half judged, if it is still wanted.
    lapsed = annotator.assignments.filter(held_until=None)
    left = [assignment.item_id for assignment in sorted(lapsed, key=_turn)]
    if left and (resumed := list(wanted.filter(pk__in=left))):
        return min(resumed, key=lambda item: left.index(item.pk))
    # Experts take the shared set first, so that they overlap even if they stop early.
    order = ["number"] if study.is_for_experts else ["taken", "judged", "number"]
    is_test_due = (annotator.answered + len(hand)) % _TEST_EVERY == _FIRST_TEST
    test = unseen.filter(answer__gt="").order_by("taken", "number").first() if is_test_due else None
    return test or wanted.order_by(*order).first()
