"""The steps that every decision shares: take the lock, write the plans, and conclude."""

from collections.abc import Iterable, Iterator, Sequence

from django.db import connection
from django.utils import timezone

from accounts.models import User
from lexicon.amendments.notices import tell_authors
from lexicon.amendments.planning import Plan
from lexicon.chunks import chunks
from lexicon.kinds import Kind, Step
from lexicon.kinds.spellings import claim_words
from lexicon.models import Amendment, Batch, Decision, Revision

_LOCK_NUMBER = int.from_bytes(b"nisel", "big")


def take_turn() -> None:
    """Hold off other decisions until this transaction ends, as SQLite's one writer does anyway."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_xact_lock(%s)", [_LOCK_NUMBER])


def lock_rows(kind: Kind, ids: Iterable[int]) -> None:
    """Keep an import from changing rows between their being read and being written."""
    if connection.features.has_select_for_update:
        for chunk in chunks(sorted(set(ids))):
            list(kind.model.with_staged.filter(pk__in=chunk).select_for_update().values("pk"))


def open_decision(verdict: str, kind: str, moderator: User | None, reason: str) -> Decision:
    batch = Batch.objects.create(label=f"decision on {kind} amendments")
    return Decision.objects.create(
        verdict=verdict, kind=kind, moderator=moderator, reason=reason, batch=batch
    )


def write_plans(kind: Kind, plans: Sequence[Plan], decision: Decision) -> None:
    """Write the rows and their revisions. New rows stay hidden until the decision concludes."""
    net: dict[int | Step, Step] = {}
    for step in (step for plan in plans for step in plan.steps):
        if step.target_id is None:
            net[step] = step
        else:
            before = net.get(step.target_id, step).before
            net[step.target_id] = Step(step.target_id, before, step.after)
    kind.write([step for step in net.values() if step.before != step.after], decision.batch)
    Revision.objects.bulk_create(
        Revision(
            decision_id=decision.pk,
            amendment_id=plan.amendment.pk,
            kind=kind.name,
            target_id=step.pk,
            before=step.before,
            after=step.after,
        )
        for plan in plans
        for step in plan.steps
    )


def spellings_in(kind: Kind, plans: Iterable[Plan]) -> Iterator[str]:
    for step in (step for plan in plans for step in plan.steps):
        yield from kind.spellings(step.after) if step.after else ()


def claim_spellings(kind: Kind, plans: Sequence[Plan]) -> None:
    steps = (step for plan in plans for step in plan.steps)
    states = (step.after for step in steps if step.after and not step.after.get("is_starter"))
    claim_words(text for state in states for text in kind.spellings(state))


def conclude(decision: Decision, amendments: Sequence[Amendment]) -> None:
    """Date a decision, show its rows, and tell the authors. Call it inside the transaction."""
    decision.decided_at, decision.size = timezone.now(), len(amendments)
    subjects = ", ".join(amendment.subject for amendment in amendments[:3])
    decision.subject = subjects[:199] + ("…" if amendments[3:] else "")
    decision.save()
    Batch.objects.filter(pk=decision.batch_id).update(published_at=decision.decided_at)
    link = Decision.amendments.through
    link.objects.bulk_create(link(decision_id=decision.pk, amendment_id=a.pk) for a in amendments)
    tell_authors(decision)
