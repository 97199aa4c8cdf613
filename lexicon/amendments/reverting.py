"""Undo decisions. Later changes to other fields survive, and the history keeps both acts."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from django.db import transaction
from django.db.models import F
from django.utils.translation import gettext as _

from accounts.models import User
from lexicon.amendments.planning import Plan, plan_reversal
from lexicon.amendments.proposing import vote_for
from lexicon.amendments.publishing import (
    claim_spellings,
    conclude,
    lock_rows,
    open_decision,
    take_turn,
    write_plans,
)
from lexicon.chunks import chunks
from lexicon.kinds import AmendmentError, Step, kind_named
from lexicon.kinds.spellings import release_words
from lexicon.models import Action, Amendment, Decision, Origin, Revision, Status, Vote
from lexicon.undoing import undoing

_DECIDED = (Status.ACCEPTED, Status.REJECTED)


@transaction.atomic
def revert(amendment_id: int, *, moderator: User | None, reason: str = "") -> Amendment:
    """Undo the decision on one amendment, which goes back to the queue."""
    take_turn()
    amendment = Amendment.objects.get(pk=amendment_id)
    decision = open_decision(Decision.Verdict.REVERTED, amendment.kind, moderator, reason)
    if not (plans := revert_amendments([amendment_id], decision)):
        raise AmendmentError(_("This amendment has no decision to revert."))
    if conflicts := plans[0].conflicts:
        raise AmendmentError(" ".join(conflict.message for conflict in conflicts))
    release_spellings(plans)
    amendment.refresh_from_db()
    return amendment


def revert_amendments(ids: Iterable[int], decision: Decision) -> list[Plan]:
    """Undo what can be undone, latest first, and return every plan. The caller holds the turn."""
    kind = kind_named(decision.kind)
    rows = Amendment.objects.defer("base", "change", "evidence", "crowd_votes")
    found = rows.annotate(batch_id=F("decision__batch")).in_bulk(list(ids)).values()
    amendments = [a for a in found if a.kind == kind.name and a.status in _DECIDED]
    amendments.sort(key=lambda a: (a.decision_id, a.pk), reverse=True)
    backwards: dict[int, list[Step]] = {amendment.pk: [] for amendment in amendments}
    for chunk in chunks(backwards):
        standing = Revision.objects.filter(amendment__in=chunk, decision=F("amendment__decision"))
        columns = standing.order_by("-pk").values_list("amendment", "target_id", "after", "before")
        for pk, target_id, after, before in columns:
            backwards[pk].append(Step(target_id, before=after, after=before))
    lock_rows(kind, (step.pk for steps in backwards.values() for step in steps))
    plans = plan_reversal(kind, amendments, backwards)
    clear = [plan for plan in plans if not plan.conflicts]
    with undoing():
        write_plans(kind, clear, decision)
    claim_spellings(kind, clear)
    _reopen([plan.amendment for plan in clear], decision)
    conclude(decision, [plan.amendment for plan in clear])
    return plans


def _reopen(amendments: Sequence[Amendment], decision: Decision) -> None:
    """Return amendments to the queue, except direct edits and those with a twin waiting there."""
    for chunk in chunks(amendments):
        twins = Amendment.objects.pending().filter(fingerprint__in=[a.fingerprint for a in chunk])
        waiting = {twin.fingerprint: twin for twin in twins.only("fingerprint", "author")}
        returning, ending, votes = [], [], []
        for amendment in chunk:
            if amendment.origin == Origin.ADMIN:
                ending.append(amendment.pk)
            elif (twin := waiting.setdefault(amendment.fingerprint, amendment)) is amendment:
                returning.append(amendment.pk)
            else:
                ending.append(amendment.pk)
                votes.append(vote_for(twin, amendment))
        Amendment.objects.filter(pk__in=ending).move_to(Status.REVERTED, decision=decision)
        Amendment.objects.filter(pk__in=returning).move_to(Status.PENDING, decision=None)
        Amendment.objects.filter(pk__in=returning, action=Action.ADD).update(target_id=None)
        Vote.objects.bulk_create(filter(None, votes), ignore_conflicts=True)


def release_spellings(plans: Sequence[Plan]) -> None:
    """Delete the words that the reverted decisions had brought into the lexicon."""
    brought: dict[int, set[str]] = defaultdict(set)
    for plan in plans:
        kind = kind_named(plan.amendment.kind)
        for step in () if plan.conflicts else plan.steps:
            texts = set(kind.spellings(step.before)) if step.before else set()
            texts.difference_update(kind.spellings(step.after) if step.after else ())
            brought[plan.amendment.batch_id] |= texts  # type: ignore[attr-defined]
    for batch_id, texts in brought.items():
        release_words(texts, batch_id)
