"""Decide many amendments as one job: all of them or none, without holding up other writers.

Additions and new words are written beforehand in short transactions, hidden in the decision's
batch. One last transaction changes existing rows and shows the batch.
"""

from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime
from typing import Any

from django.db import transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from accounts.models import User
from lexicon.amendments.deciding import mark_accepted, mark_rejected, require_reason
from lexicon.amendments.planning import Plan, plan_acceptance
from lexicon.amendments.publishing import (
    lock_rows,
    open_decision,
    spellings_in,
    take_turn,
    write_plans,
)
from lexicon.amendments.reverting import release_spellings, revert_amendments
from lexicon.chunks import chunks
from lexicon.jobs.models import Job
from lexicon.jobs.queue import start_job
from lexicon.jobs.running import JobStopped, RunningJob
from lexicon.kinds import Kind, kind_named
from lexicon.kinds.spellings import release_words
from lexicon.models import Action, Amendment, Batch, Decision, Word
from lexicon.short_transactions import short_transaction
from lexicon.undoing import undoing

Verdict = Decision.Verdict

_PER_TRANSACTION = 100


@transaction.atomic
def decide_in_bulk(
    verdict: str, kind: str, ids: Iterable[int], *, moderator: User | None, reason: str = ""
) -> Job:
    """Start a job that accepts, rejects or reverts amendments of one kind."""
    if verdict == Verdict.REJECTED:
        require_reason(reason)
    labels: dict[str, str] = {
        Verdict.ACCEPTED: _("Accept amendments: %(count)s"),
        Verdict.REJECTED: _("Reject amendments: %(count)s"),
        Verdict.REVERTED: _("Revert amendments: %(count)s"),
    }
    chosen = sorted(set(ids))
    label = labels[verdict] % {"count": len(chosen)}
    decision = open_decision(verdict, kind, moderator, reason)
    return start_job(
        "lexicon.decide", label=label, owner=moderator, decision_id=decision.pk, ids=chosen
    )


def run_decision(job: RunningJob, *, decision_id: int, ids: list[int]) -> None:
    decision = Decision.objects.get(pk=decision_id)
    job.progress(0, gettext_noop("Checking for conflicts"))
    if decision.verdict == Verdict.ACCEPTED:
        _accept(job, decision, ids)
    elif decision.verdict == Verdict.REJECTED:
        with _concluding(job, decision, len(ids)):
            mark_rejected(_pending(decision.kind, ids, lock=True), decision)
    else:
        with _concluding(job, decision, len(ids)):
            plans = revert_amendments(ids, decision)
        release_spellings(plans)


@contextmanager
def _concluding(job: RunningJob, decision: Decision, asked: int) -> Iterator[None]:
    # A worker's first `reverse` imports every view, which no lock should have to wait for.
    url = reverse("admin:lexicon_decision_change", args=[decision.pk])
    with job.finishing() as result:
        take_turn()
        yield
        message = f"{decision.get_verdict_display().capitalize()}: {decision.size}."
        if left := asked - decision.size:
            note = _("Left as they were, being in conflict or decided meanwhile: %(count)s.")
            message += " " + note % {"count": left}
        result.update(message=message, url=url, decided=decision.size, left=left)


def _pending(kind: str, ids: Iterable[int], *, lock: bool = False) -> list[Amendment]:
    rows = Amendment.objects.only(
        "kind", "status", "action", "target_id", "subject", "base", "change"
    )
    found = _fetch(rows.select_for_update() if lock else rows, ids)
    return [a for a in found if (a.kind, a.status) == (kind, "pending")]


def _fetch(rows: Any, ids: Iterable[int]) -> list[Any]:
    # Selecting by id alone keeps SQLite from preferring the index on kind and status.
    return [row for chunk in chunks(ids) for row in rows.filter(pk__in=chunk).order_by("pk")]


def _accept(job: RunningJob, decision: Decision, ids: list[int]) -> None:
    kind = kind_named(decision.kind)
    with _own_turn(job):
        pass  # An earlier attempt that is still alive can write nothing after this.
    _discard_staged(decision)
    started = timezone.now()
    amendments = _pending(kind.name, ids)
    plans = [plan for plan in plan_acceptance(kind, amendments) if not plan.conflicts]
    staged: dict[int, Plan] = {}
    for number, chunk in enumerate(chunks(plans, _PER_TRANSACTION)):
        job.progress(0.1 + 0.8 * number * _PER_TRANSACTION / len(plans), gettext_noop("Preparing"))
        new = [p for p in chunk if kind.stages_additions and p.amendment.action == Action.ADD]
        with _own_turn(job):
            write_plans(kind, new, decision)
            kind.prepare(
                [s for plan in chunk if plan not in new for s in plan.steps], decision.batch
            )
        staged.update((plan.amendment.pk, plan) for plan in new)
    job.progress(0.9, gettext_noop("Publishing"))
    with _concluding(job, decision, len(ids)):
        final = _finish(kind, decision, [plan.amendment for plan in plans], staged, started)
        unneeded = set(spellings_in(kind, plans)).difference(spellings_in(kind, final))
        release_words(unneeded, decision.batch_id)
        mark_accepted(kind, final, decision)


def _finish(
    kind: Kind,
    decision: Decision,
    amendments: Sequence[Amendment],
    staged: dict[int, Plan],
    started: datetime,
) -> list[Plan]:
    """Bring the staged work up to date with what happened meanwhile, and write the rest."""
    statuses = Amendment.objects.select_for_update().values_list("pk", "status")
    status_of = dict(_fetch(statuses, (amendment.pk for amendment in amendments)))
    waiting = [amendment for amendment in amendments if status_of[amendment.pk] == "pending"]
    # Only something published meanwhile can have come to stand in an addition's way.
    disturbed = Batch.objects.filter(published_at__gte=started).exists()
    again = [amendment for amendment in waiting if disturbed or amendment.pk not in staged]
    lock_rows(kind, (pk for amendment in again for pk in kind.targets(amendment)))
    fresh = {plan.amendment.pk: plan for plan in plan_acceptance(kind, again)}
    clear = [a.pk for a in waiting if not (a.pk in fresh and fresh[a.pk].conflicts)]
    _unstage(kind, decision, staged.keys() - clear)
    write_plans(kind, [fresh[pk] for pk in clear if pk not in staged], decision)
    return [staged.get(pk) or fresh[pk] for pk in clear]


@contextmanager
def _own_turn(job: RunningJob) -> Iterator[None]:
    with short_transaction():
        take_turn()
        if not job.claim.exists():
            raise JobStopped
        yield


def _unstage(kind: Kind, decision: Decision, amendment_ids: Collection[int]) -> None:
    for chunk in chunks(amendment_ids, _PER_TRANSACTION):
        with short_transaction(), undoing():
            revisions = decision.revisions.filter(amendment__in=chunk)
            rows = list(revisions.values_list("target_id", flat=True))
            kind.model.with_staged.filter(pk__in=rows).delete()
            revisions.delete()


def _discard_staged(decision: Decision) -> None:
    staged = list(decision.revisions.values_list("amendment", flat=True))
    _unstage(kind_named(decision.kind), decision, staged)
    words = Word.with_staged.filter(batch=decision.batch_id).values_list("text", flat=True)
    release_words(list(words), decision.batch_id)


def abandon_decision(*, decision_id: int, ids: list[int]) -> None:
    """Remove what a failed or cancelled job had staged. None of it was ever visible."""
    if decision := Decision.objects.filter(pk=decision_id, decided_at=None).first():
        _discard_staged(decision)
        decision.delete()
        # Any word that is left has come to be used by an import.
        Word.with_staged.filter(batch=decision.batch_id).update(batch=None)
        Batch.objects.filter(pk=decision.batch_id).delete()
