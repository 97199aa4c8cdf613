"""Propose many things at once: only what is new, and never what was rejected."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from accounts.models import User
from lexicon.amendments.planning import plan_acceptance
from lexicon.amendments.proposing import compose, fingerprint, vote_for
from lexicon.chunks import chunks
from lexicon.kinds import AmendmentError, State, kind_named
from lexicon.models import Action, Affix, Amendment, Origin, Status, Vote
from lexicon.short_transactions import short_transaction

PER_TRANSACTION = 300


@dataclass
class Counts:
    """What became of the things offered."""

    proposed: int = 0
    seconded: int = 0  # Pending already, and now with one more vote.
    unchanged: int = 0  # Published already.
    rejected: int = 0  # Turned down before.
    invalid: int = 0  # Such as a family of one word.

    def __str__(self) -> str:
        parts = [
            (_("proposed: %(count)s"), self.proposed),
            (_("already waiting: %(count)s"), self.seconded),
            (_("already published: %(count)s"), self.unchanged),
            (_("rejected before: %(count)s"), self.rejected),
            (_("not valid: %(count)s"), self.invalid),
        ]
        shown = [parts[0], *(part for part in parts[1:] if part[1])]
        return "; ".join(text % {"count": count} for text, count in shown).capitalize() + "."


def propose_words(
    words: Iterable[str],
    *,
    origin: str = Origin.PERSON,
    origin_id: int | None = None,
    author: User | None = None,
    evidence: Mapping[str, str] | None = None,
) -> Counts:
    """Propose spellings. ``evidence`` gives a reason for each, such as its count in a corpus."""
    source = {"origin": origin, "origin_id": origin_id, "author": author}
    rows = ({"text": word, "evidence": (evidence or {}).get(word)} for word in words)
    return _propose_additions("word", rows, source)


def propose_affixes(
    affixes: Iterable[Mapping[str, Any]],
    *,
    origin: str = Origin.PERSON,
    origin_id: int | None = None,
    author: User | None = None,
) -> Counts:
    """Propose affixes, which count as discovered unless they give a ``source``.

    Each has ``text`` and ``position``, and may have ``meaning``, ``confidence`` and ``evidence``.
    """
    source = {"origin": origin, "origin_id": origin_id, "author": author}
    rows = ({"source": Affix.Source.DISCOVERED, **affix} for affix in affixes)
    return _propose_additions("affix", rows, source)


def _propose_additions(kind: str, rows: Iterable[State], source: State) -> Counts:
    counts = Counts()
    for chunk in chunks(rows, PER_TRANSACTION):
        amendments = []
        for row in chunk:
            reason, confidence = row.pop("evidence", None), row.pop("confidence", None)
            try:
                amendment = compose(kind=kind, action=Action.ADD, change=row, **source)
            except AmendmentError:
                counts.invalid += 1
                continue
            amendment.confidence = confidence
            amendment.evidence = {amendment.subject: str(reason)} if reason else {}
            amendments.append(amendment)
        enqueue(kind, amendments, counts)
    return counts


def enqueue(kind: str, amendments: list[Amendment], counts: Counts) -> None:
    """Queue unsaved amendments of one kind, and count what became of each."""
    sound: dict[str, Amendment] = {}
    for plan in plan_acceptance(kind_named(kind), amendments, together=False):
        if plan.fault:
            counts.invalid += 1
        elif not all(conflict.can_be_overruled for conflict in plan.conflicts):
            counts.unchanged += 1
        else:
            plan.amendment.status = Status.PENDING
            plan.amendment.fingerprint = fingerprint(plan.amendment)
            sound[plan.amendment.fingerprint] = plan.amendment
    with short_transaction():
        earlier = Amendment.objects.filter(fingerprint__in=sound)
        votes = []
        for first in earlier.pending():
            second = sound.pop(first.fingerprint)
            counts.seconded += 1
            if vote := vote_for(first, second):
                votes.append(vote)
            _add_findings(first, second)
        # What was accepted, and yet differs from the lexicon, has been undone by a moderator.
        decided = earlier.filter(status__in=[Status.REJECTED, Status.ACCEPTED])
        for key in set(decided.values_list("fingerprint", flat=True)) & sound.keys():
            counts.rejected += 1
            del sound[key]
        Vote.objects.bulk_create(votes, ignore_conflicts=True)
        Amendment.objects.bulk_create(sound.values(), ignore_conflicts=True)
        counts.proposed += len(sound)


def _add_findings(first: Amendment, second: Amendment) -> None:
    """Keep the latest findings, except that a run never overrides the crowd's confidence."""
    names = ["evidence", "crowd_votes"]
    if second.crowd_votes or not first.crowd_votes:
        names.append("confidence")
    findings = {name: getattr(second, name) for name in names}
    if new := {n: v for n, v in findings.items() if v not in (None, {}, getattr(first, n))}:
        Amendment.objects.filter(pk=first.pk).update(**new)
