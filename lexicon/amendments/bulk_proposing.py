"""Propose many words, affixes or families: only what is new, and never what was rejected."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from django.db import transaction
from django.db.models import F
from django.utils.translation import gettext as _

from accounts.models import User
from lexicon.amendments.planning import plan_acceptance
from lexicon.amendments.proposing import compose, fingerprint, vote_for
from lexicon.chunks import chunks
from lexicon.kinds import AmendmentError, State, kind_named
from lexicon.kinds.memberships import families_holding, read_families
from lexicon.kinds.shapes import is_root
from lexicon.maltese import normalise_word
from lexicon.models import Action, Affix, Amendment, Origin, Revision, Status, Vote

_PER_TRANSACTION = 300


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


@dataclass(frozen=True, kw_only=True)
class ProposedFamily:
    headword: str
    words: Sequence[str]
    type: str = ""
    root: str = ""
    stem: str = ""
    confidence: float | None = None
    # For each word, why it belongs.
    evidence: Mapping[str, str] = field(default_factory=dict)
    # For each word judged, how many annotators chose "kept", "removed" and "unsure".
    votes: Mapping[str, Mapping[str, int]] = field(default_factory=dict)
    # Words found not to belong, as are those with votes that are missing from ``words``.
    # Any other word of a published family stays in it: a corpus may simply lack it.
    removed: Sequence[str] = ()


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
    for chunk in chunks(rows, _PER_TRANSACTION):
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
        _enqueue(kind, amendments, counts)
    return counts


def propose_families(
    families: Iterable[ProposedFamily | Mapping[str, Any]],
    *,
    origin: str = Origin.PERSON,
    origin_id: int | None = None,
    author: User | None = None,
) -> Counts:
    """Propose each family as an addition, or as a change to the published one that it overlaps.

    It commits as it goes, and is safe to repeat.
    """
    counts = Counts()
    source = {"kind": "cluster", "origin": origin, "origin_id": origin_id, "author": author}
    offered = (ProposedFamily(**row) if isinstance(row, Mapping) else row for row in families)
    for chunk in chunks(offered, _PER_TRANSACTION):
        members = [{normalise_word(word) for word in (f.headword, *f.words)} for f in chunk]
        holders = families_holding(set().union(*members))
        published = read_families({pk for ids in holders.values() for pk in ids})
        refused = _words_refused(published) if origin == Origin.RUN else {}
        amendments = []
        for family, words in zip(chunk, members, strict=True):
            shared = Counter(pk for word in sorted(words) for pk in holders.get(word, ()))
            matches = {
                pk: published[pk]
                for pk, count in shared.most_common()
                if pk in published and 2 * count > min(len(words), len(published[pk]["words"]))
            }
            details = source | {
                "confidence": family.confidence,
                "evidence": dict(family.evidence),
                "crowd_votes": dict(family.votes),
            }
            try:
                found = [
                    compose(**a, **details) for a in _differences(family, words, matches, refused)
                ]
            except AmendmentError:
                counts.invalid += 1
                continue
            amendments += found
            if not found and any(words <= set(state["words"]) for state in matches.values()):
                counts.unchanged += 1
            elif not found:
                counts.rejected += 1
        _enqueue("cluster", amendments, counts)
    return counts


def _differences(
    family: ProposedFamily,
    words: set[str],
    matches: Mapping[int, State],
    refused: Mapping[int, set[str]],
) -> Iterator[State]:
    """Yield the arguments of the amendments that take the published families to this one."""
    if not matches:
        change = {name: getattr(family, name) for name in ("headword", "type", "stem")}
        change["root"] = family.root if is_root(family.root) else ""
        yield {"action": Action.ADD, "change": change | {"words": list(words)}}
        return
    (pk, state), *others = matches.items()
    target = {"target": pk, "base": kind_named("cluster").editable(state)}
    before, unwanted = set(state["words"]), refused.get(pk, set())
    joining = words.difference(unwanted, *(match["words"] for match in matches.values()))
    leaving = {normalise_word(word) for word in (*family.removed, *family.votes)} - words
    if (after := before - leaving | joining) != before:
        headword = state["headword"] if state["headword"] in after else family.headword
        change = {"words": list(after), "headword": headword}
        yield {"action": Action.CHANGE, "change": change, **target}
    for other, match in others:
        if not words <= before and unwanted.isdisjoint(match["words"]):
            yield {"action": Action.MERGE, "change": {"other": other}, **target}


def _words_refused(published: Mapping[int, State]) -> dict[int, set[str]]:
    """Return the words that moderators took out of each family, or would not let in."""
    seen: dict[int, set[str]] = defaultdict(set)
    for ids in chunks(published):
        decided = Amendment.objects.filter(
            kind="cluster",
            target_id__in=ids,
            action__in=[Action.ADD, Action.CHANGE],
            status__in=[Status.ACCEPTED, Status.REJECTED],
        )
        revised = Revision.objects.filter(
            kind="cluster",
            target_id__in=ids,
            decision=F("amendment__decision"),
            amendment__status=Status.ACCEPTED,
        )
        for pk, state in (
            *decided.values_list("target_id", "change"),
            *revised.values_list("target_id", "before"),
        ):
            seen[pk or 0].update((state or {}).get("words", ()))
    return {pk: words - set(published[pk]["words"]) for pk, words in seen.items()}


def _enqueue(kind: str, amendments: list[Amendment], counts: Counts) -> None:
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
    with transaction.atomic():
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
