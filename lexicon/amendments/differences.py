"""A readable before and after, for moderators, authors and the public history."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.db.models import F
from django_stubs_ext import StrOrPromise

from lexicon.amendments.planning import plan_acceptance
from lexicon.kinds import AmendmentError, Conflict, Kind, State, Step, kind_named
from lexicon.models import Amendment, Revision, Status


@dataclass(frozen=True)
class Item:
    text: str
    is_changed: bool


@dataclass(frozen=True)
class FieldDifference:
    name: str
    label: StrOrPromise
    before: list[Item]
    after: list[Item]
    is_changed: bool


@dataclass(frozen=True)
class Difference:
    """What happens to one row."""

    subject: str
    is_new: bool
    is_deleted: bool
    fields: list[FieldDifference]


def difference(kind: Kind, step: Step | Revision) -> Difference:
    def items(state: State | None, name: str) -> list[str]:
        return kind.describe(name, kind.editable(state)[name]) if state else []

    fields = []
    for name, label in kind.labels.items():
        old, new = items(step.before, name), items(step.after, name)
        if old or new:
            kept = set(old) & set(new)
            before, after = ([Item(text, text not in kept) for text in side] for side in (old, new))
            fields.append(FieldDifference(name, label, before, after, old != new))
    subject = kind.subject(step.before or step.after or {})
    return Difference(subject, step.before is None, step.after is None, fields)


def outlook(amendments: Sequence[Amendment]) -> dict[int, tuple[list[Difference], list[Conflict]]]:
    """Return, for amendments of one kind, what each did or would do, and what is in its way."""
    if not amendments:
        return {}
    kind = kind_named(amendments[0].kind)
    steps: dict[int, list[Step | Revision]] = {amendment.pk: [] for amendment in amendments}
    conflicts: dict[int, list[Conflict]] = {}
    accepted = [amendment for amendment in amendments if amendment.status == Status.ACCEPTED]
    standing = Revision.objects.filter(amendment__in=accepted, decision=F("amendment__decision"))
    for revision in standing.order_by("pk"):
        steps[revision.amendment_id].append(revision)
    waiting = [amendment for amendment in amendments if amendment.status == Status.PENDING]
    for plan in plan_acceptance(kind, waiting, together=False):
        steps[plan.amendment.pk] += plan.steps
        conflicts[plan.amendment.pk] = plan.conflicts
    return {
        a.pk: (
            [difference(kind, step) for step in steps[a.pk] or _as_written(kind, a)],
            conflicts.get(a.pk, []),
        )
        for a in amendments
    }


def _as_written(kind: Kind, amendment: Amendment) -> list[Step]:
    others = kind.read([pk for pk in kind.targets(amendment) if pk != amendment.target_id])
    try:
        return kind.intent(amendment, others | {amendment.target_id or 0: amendment.base})
    except AmendmentError:
        return []
