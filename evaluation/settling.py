"""Close the loop: settled families become amendments, known families and a gold file."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import compress

import numpy as np
from django.db import transaction
from django.utils.translation import gettext as _

from accounts.models import User
from evaluation.models import Item, Judgement, Study
from evaluation.results import Results, Status
from evaluation.studies import lock_study
from lexicon.amendments import Counts, ProposedFamily, propose_families
from lexicon.errors import InputError
from lexicon.jobs.models import Job
from lexicon.jobs.queue import start_job
from lexicon.models import KnownFamily, Origin

PROPOSING_JOB = "evaluation.propose_settled"
GOLD_HEADER = ("word", "family", "type", "headword")


def settled_families(study: Study) -> list[ProposedFamily]:
    """Return each settled family as the consensus leaves it, unless only its headword is left."""
    results = Results(study)
    added = _added_words(study)
    items = zip(study.items.order_by("number").iterator(), results.statuses, strict=True)
    families = (
        _as_judged(item, place, results, added[item.pk])
        for place, (item, status) in enumerate(items)
        if status == Status.SETTLED
    )
    return [family for family in families if len(family.words) > 1]


def start_proposing(study: Study, *, moderator: User) -> Job:
    label = _("Propose the settled families of “%s”") % study
    return start_job(PROPOSING_JOB, label=label, owner=moderator, study_id=study.pk)


def propose_settled(study: Study) -> Counts:
    """It is safe to repeat as judgements come in. The starter study never guides a run."""
    families = settled_families(study)
    counts = propose_families(families, origin=Origin.STUDY, origin_id=study.pk)
    if not study.is_starter:
        known = [
            KnownFamily(origin=study.origin, words=words, type=first.type)
            for first, words in _joined(families)
        ]
        with transaction.atomic():
            lock_study(study.pk)
            KnownFamily.objects.filter(origin=study.origin).delete()
            KnownFamily.objects.bulk_create(known, batch_size=500)
    return counts


def propose_one(item: Item) -> Counts:
    """Put one family before the moderators, though it may be disputed. It guides no run."""
    results = Results(item.study)
    place = results.item_ids.index(item.pk)
    if item.is_test or not results.judgements.judges[place]:
        raise InputError(_("Only a judged family that is not a test can be proposed."))
    family = _as_judged(item, place, results, _added_words(item.study)[item.pk])
    return propose_families([family], origin=Origin.STUDY, origin_id=item.study_id)


def gold_rows(study: Study) -> Iterator[tuple[str, int, str, str]]:
    """Yield a table for `nisel score --gold` and `nisel cluster --known`."""
    for number, (first, words) in enumerate(_joined(settled_families(study)), 1):
        yield from ((word, number, first.type, first.headword) for word in words)


def _added_words(study: Study) -> dict[int, Counter[str]]:
    added: dict[int, Counter[str]] = defaultdict(Counter)
    judgements = Judgement.objects.filter(annotator__study=study, annotator__is_excluded=False)
    for item, words in judgements.exclude(added=[]).values_list("item", "added"):
        added[item].update(words)
    return added


def _as_judged(item: Item, place: int, results: Results, added: Counter[str]) -> ProposedFamily:
    judges = int(results.judgements.judges[place])
    counts = results.judgements.word_counts[results.word_range(place)].tolist()
    beliefs = results.beliefs(place)
    is_kept = (beliefs >= 0.5) & np.any(counts, axis=1)  # Not knowing a word is not keeping it.
    kept = list(compress(item.words, is_kept))
    joining = sorted(word for word, people in added.items() if 2 * people > judges)
    reason = _("added by %(people)d of %(judges)d annotators")
    return ProposedFamily(
        headword=item.headword,
        words=[item.headword, *kept, *joining],
        type=item.type,
        root=item.root,
        stem=item.stem,
        confidence=float(np.maximum(beliefs, 1 - beliefs).prod()),
        evidence={word: reason % {"people": added[word], "judges": judges} for word in joining},
        votes={
            word: {"kept": keeps, "removed": removals, "unsure": judges - keeps - removals}
            for word, (removals, keeps) in zip(item.words, counts, strict=True)
            if removals or keeps
        },
    )


def _joined(families: Sequence[ProposedFamily]) -> list[tuple[ProposedFamily, list[str]]]:
    """Join versions of one family, as two runs give, or gold would hold them to be different."""
    joined: list[tuple[ProposedFamily, dict[str, None]]] = []
    holders: dict[str, set[int]] = defaultdict(set)
    for family in sorted(families, key=lambda family: -len(family.words)):
        shared = Counter(place for word in family.words for place in holders[word])
        place, count = next(iter(shared.most_common(1)), (0, 0))
        if 2 * count <= len(family.words):
            place = len(joined)
            joined.append((family, {}))
        joined[place][1].update(dict.fromkeys(family.words))
        for word in family.words:
            holders[word].add(place)
    return [(first, list(words)) for first, words in joined]
