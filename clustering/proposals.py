"""Turn a method's families into stored proposals, and back."""

from collections.abc import Iterator
from dataclasses import asdict

from clustering.algorithms import families
from clustering.algorithms.families import Family, Member
from clustering.models import Proposal, Run
from lexicon.maltese import fold
from lexicon.maltese.roots import root_key
from lexicon.models import FamilyType


def as_proposal(run: Run, family: Family) -> Proposal:
    by_root = family.type != families.FamilyType.STEM
    keys = [root_key(family.base)] * by_root + [fold(word) for word in family.words]
    return Proposal(
        run=run,
        headword=family.headword[:200],
        type=FamilyType.ROOT_BASED if by_root else FamilyType.CONCATENATIVE,
        root=family.base[:40] if by_root else "",
        is_weak_root=family.type == families.FamilyType.WEAK_ROOT,
        stem="" if by_root else family.base[:100],
        confidence=family.confidence,
        size=len(family.members),
        members=[asdict(member) for member in family.members],
        search_key=f" {' '.join(keys)} ",
    )


def stored_families(run: Run) -> Iterator[Family]:
    return map(_as_family, run.proposals.order_by("pk").iterator())


def _as_family(proposal: Proposal) -> Family:
    kind = families.FamilyType.STEM
    if proposal.type == FamilyType.ROOT_BASED:
        weak = proposal.is_weak_root
        kind = families.FamilyType.WEAK_ROOT if weak else families.FamilyType.STRONG_ROOT
    members = tuple(Member(**member) for member in proposal.members)
    base = proposal.root or proposal.stem
    return Family(proposal.headword, members, base, kind, proposal.confidence)
