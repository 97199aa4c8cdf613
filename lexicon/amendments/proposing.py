"""Write an amendment, post it to the queue, and withdraw it."""

import hashlib
import json
from typing import Any

from django.db import IntegrityError, models, transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.models import User
from lexicon.amendments.planning import plan_acceptance
from lexicon.kinds import AmendmentError, Kind, State, kind_named
from lexicon.kinds.shapes import fitted
from lexicon.maltese import fold
from lexicon.models import Action, Amendment, Origin, Status, Vote
from lexicon.models.words import LONGEST_TEXT


def compose(
    *,
    kind: str,
    action: str,
    target: models.Model | int | None = None,
    change: State | None = None,
    base: State | None = None,
    **details: Any,
) -> Amendment:
    """Return an unsaved amendment that holds only what differs from ``base``.

    ``base`` is the version that the author saw, and by default the published one.
    """
    rules = kind_named(kind)
    rules.require_action(action)
    target_id = target.pk if isinstance(target, models.Model) else target
    if action == Action.ADD:
        target_id, base = None, {}
    elif base is None:
        base = published_version(rules, target_id)
    change = {} if action == Action.DELETE else fitted(rules.shape(action), change or {})
    if action in (Action.ADD, Action.CHANGE):
        start: State = rules.blank | base | {"families": []}
        change = {field: value for field, value in change.items() if value != start[field]}
    subject = rules.subject(base or rules.blank | change)[:LONGEST_TEXT]
    return Amendment(
        kind=kind,
        action=action,
        target_id=target_id,
        base=base,
        change=change,
        subject=subject,
        subject_key=fold(subject).strip("-"),
        **details,
    )


def published_version(kind: Kind, target_id: int | None) -> State:
    if not target_id or not (state := kind.read([target_id]).get(target_id)):
        raise AmendmentError(_("What this amends is no longer in the lexicon."), field="target")
    return kind.editable(state)


def fingerprint(amendment: Amendment) -> str:
    identity = kind_named(amendment.kind).identity(
        amendment.action, amendment.target_id, amendment.base, amendment.change
    )
    text = json.dumps([amendment.kind, amendment.action, identity], sort_keys=True)
    return hashlib.sha256(text.encode()).hexdigest()


def propose(
    *,
    kind: str,
    action: str,
    target: models.Model | int | None = None,
    change: State | None = None,
    author: User | None = None,
    origin: str = Origin.PERSON,
    **details: Any,
) -> Amendment:
    """Put an amendment in the queue. If an identical one waits there, vote for it and return it.

    ``details`` may give ``base``, ``comment``, ``origin_id``, ``confidence`` and ``evidence``.
    """
    details |= {"author": author, "origin": origin}
    return post(compose(kind=kind, action=action, target=target, change=change, **details))


@transaction.atomic
def post(draft: Amendment) -> Amendment:
    """Post a draft, saved or not. Return it, or the identical amendment that got its vote."""
    if draft.pk and not Amendment.objects.select_for_update().filter(pk=draft.pk, status="draft"):
        raise AmendmentError(_("This draft has been posted or discarded already."))
    families = draft.change.get("families", [])
    draft.change = {field: value for field, value in draft.change.items() if field != "families"}
    require_sound(draft)
    draft.status, draft.created_at = Status.PENDING, timezone.now()
    draft.fingerprint = fingerprint(draft)
    posted = _save_or_vote(draft)
    for pk, family in kind_named("cluster").read(families).items():
        if draft.subject not in family["words"]:
            change = {"words": [*family["words"], draft.subject]}
            propose(kind="cluster", action="change", target=pk, change=change, author=draft.author)
    return posted


def require_sound(amendment: Amendment) -> None:
    """Refuse what no moderator could accept. A field that has moved on is theirs to judge."""
    if amendment.action == Action.CHANGE and not amendment.change:
        raise AmendmentError(_("Nothing has been changed."))
    [plan] = plan_acceptance(kind_named(amendment.kind), [amendment])
    if plan.fault:
        raise plan.fault
    for conflict in plan.conflicts:
        if not conflict.can_be_overruled:
            raise AmendmentError(conflict.message)


def _save_or_vote(amendment: Amendment) -> Amendment:
    twins = Amendment.objects.pending().filter(fingerprint=amendment.fingerprint)
    if not (first := twins.first()):
        try:
            with transaction.atomic():
                amendment.save()
            return amendment
        except IntegrityError:
            if not (first := twins.first()):
                raise
    if vote := vote_for(first, amendment):
        Vote.objects.bulk_create([vote], ignore_conflicts=True)
    if amendment.pk:
        amendment.delete()
    return first


def vote_for(first: Amendment, second: Amendment) -> Vote | None:
    """Return the unsaved vote that a repeat amounts to. Nobody seconds their own proposal."""
    vote = Vote(amendment=first, origin=second.origin, comment=second.comment)
    if second.origin_id is not None:
        vote.origin_id = second.origin_id
        return None if (first.origin, first.origin_id) == (vote.origin, vote.origin_id) else vote
    vote.user_id = second.author_id
    return None if second.author_id in (None, first.author_id) else vote


@transaction.atomic
def withdraw(amendment_id: int, *, author: User) -> None:
    """Take back a pending amendment or a vote. An amendment passes to its first seconder."""
    amendment = Amendment.objects.select_for_update().pending().filter(pk=amendment_id).first()
    if amendment and amendment.votes.filter(user=author).delete()[0]:
        return
    if not amendment or amendment.author_id != author.pk:
        raise AmendmentError(_("Only a pending amendment of your own can be withdrawn."))
    Amendment.objects.filter(pk=amendment_id).move_to(Status.WITHDRAWN)
    votes = amendment.votes.exclude(user=None, origin_id=None).order_by("pk")
    if heir := votes.first():
        others = list(votes.exclude(pk=heir.pk).values_list("pk", flat=True))
        amendment.pk = None
        amendment.author, amendment.comment = heir.user, heir.comment
        amendment.origin, amendment.origin_id = heir.origin, heir.origin_id
        amendment.save()
        heir.delete()
        Vote.objects.filter(pk__in=others).update(amendment=amendment)
