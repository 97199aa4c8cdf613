"""Compare a run's or a study's families with the published ones, and propose the difference."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from django.db.models import F

from accounts.models import User
from lexicon.amendments.bulk_proposing import PER_TRANSACTION, Counts, enqueue
from lexicon.amendments.proposing import compose
from lexicon.chunks import chunks
from lexicon.kinds import AmendmentError, State, kind_named
from lexicon.kinds.memberships import families_holding, read_families
from lexicon.kinds.shapes import is_root
from lexicon.maltese import normalise_word
from lexicon.models import Action, Amendment, Origin, Revision, Status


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
    source: State = {"kind": "cluster", "origin": origin, "origin_id": origin_id, "author": author}
    offered = (ProposedFamily(**row) if isinstance(row, Mapping) else row for row in families)
    for chunk in chunks(offered, PER_TRANSACTION):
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
            details: State = source | {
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
        enqueue("cluster", amendments, counts)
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
