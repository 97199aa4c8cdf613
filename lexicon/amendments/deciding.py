"""Accept or reject one amendment, or edit the lexicon directly."""

from collections.abc import Sequence
from copy import copy
from typing import Any

from django.db import connection, transaction
from django.utils.translation import gettext as _

from accounts.models import User
from lexicon.amendments.planning import Plan, plan_acceptance
from lexicon.amendments.proposing import compose, fingerprint, require_sound
from lexicon.amendments.publishing import (
    claim_spellings,
    conclude,
    lock_rows,
    open_decision,
    take_turn,
    write_plans,
)
from lexicon.chunks import chunks
from lexicon.kinds import AmendmentError, Kind, kind_named
from lexicon.models import Action, Amendment, Decision, Origin, Status


@transaction.atomic
def accept(
    amendment_id: int, *, moderator: User | None, reason: str = "", edit: Amendment | None = None
) -> Amendment:
    """Publish a pending amendment, unless what it changes has moved on since it was written.

    ``edit``, from ``compose``, is published in its place. The amendment keeps its author's words.
    """
    amendment = _take_pending(amendment_id)
    version, verdict = copy(amendment), Decision.Verdict.ACCEPTED
    if edit:
        require_sound(edit)
        version.base, version.change = edit.base, edit.change
        if edit.change != amendment.change:
            verdict = Decision.Verdict.EDITED
    _publish(version, open_decision(verdict, amendment.kind, moderator, reason), bool(edit))
    amendment.refresh_from_db()
    return amendment


@transaction.atomic
def reject(amendment_id: int, *, moderator: User | None, reason: str) -> Amendment:
    require_reason(reason)
    amendment = _take_pending(amendment_id)
    decision = open_decision(Decision.Verdict.REJECTED, amendment.kind, moderator, reason)
    mark_rejected([amendment], decision)
    amendment.refresh_from_db()
    return amendment


@transaction.atomic
def edit_directly(*, moderator: User, reason: str = "", **amending: Any) -> Amendment:
    """Publish a moderator's own change at once, and record it like any other."""
    take_turn()
    amendment = compose(**amending, author=moderator, origin=Origin.ADMIN)
    amendment.change.pop("families", None)
    require_sound(amendment)
    # It never waits in the queue, so it is saved without the fingerprint of one that might.
    amendment.status = Status.PENDING
    amendment.save()
    decision = open_decision(Decision.Verdict.ACCEPTED, amendment.kind, moderator, reason)
    _publish(amendment, decision, overrule=True)
    Amendment.objects.filter(pk=amendment.pk).update(fingerprint=fingerprint(amendment))
    amendment.refresh_from_db()
    return amendment


def _take_pending(amendment_id: int) -> Amendment:
    take_turn()
    amendment = Amendment.objects.select_for_update().get(pk=amendment_id)
    if amendment.status != Status.PENDING:
        message = _("This amendment is no longer pending. Its status is now: %(status)s.")
        raise AmendmentError(message % {"status": amendment.get_status_display()})
    return amendment


def _publish(amendment: Amendment, decision: Decision, overrule: bool) -> None:
    kind = kind_named(amendment.kind)
    lock_rows(kind, kind.targets(amendment))
    [plan] = plan_acceptance(kind, [amendment])
    # A moderator may add a look-alike, but never overwrites a version that they have not seen.
    overrule &= amendment.action in (Action.ADD, Action.SPLIT)
    if blocking := [c.message for c in plan.conflicts if not (overrule and c.can_be_overruled)]:
        raise AmendmentError(" ".join(blocking))
    write_plans(kind, [plan], decision)
    mark_accepted(kind, [plan], decision)


def mark_accepted(kind: Kind, plans: Sequence[Plan], decision: Decision) -> None:
    claim_spellings(kind, plans)
    for ids in chunks(plan.amendment.pk for plan in plans):
        Amendment.objects.filter(pk__in=ids).move_to(Status.ACCEPTED, decision=decision)
    added = [(p.steps[0].pk, p.amendment.pk) for p in plans if p.amendment.action == Action.ADD]
    # A subquery on the revisions, too new to have statistics, takes PostgreSQL quadratic time.
    with connection.cursor() as cursor:
        table = Amendment._meta.db_table
        cursor.executemany(f"UPDATE {table} SET target_id = %s WHERE id = %s", added)
    conclude(decision, [plan.amendment for plan in plans])


def require_reason(reason: str) -> None:
    if not reason.strip():
        raise AmendmentError(_("Give a reason, so that the author knows why."), field="reason")


def mark_rejected(amendments: Sequence[Amendment], decision: Decision) -> None:
    for ids in chunks(amendment.pk for amendment in amendments):
        Amendment.objects.filter(pk__in=ids).move_to(Status.REJECTED, decision=decision)
    conclude(decision, amendments)
