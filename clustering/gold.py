"""Score runs against uploaded gold files, and against the families that people have settled."""

import hashlib
import json
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import PurePosixPath

from django.utils.translation import gettext as _

from clustering.algorithms.scoring import Scores, score
from clustering.known import settled_families
from clustering.models import GoldFile
from lexicon.files import Source, Warn, read_families, source_name
from lexicon.maltese import normalise_word


@dataclass(frozen=True)
class Scored:
    """One standard, and the scores of each run against it."""

    name: str
    scores: list[Scores]
    is_settled: bool = False

    @property
    def best_f(self) -> float | None:
        """The higher F, unless the runs are level as it is shown."""
        found = [each.f for each in self.scores]
        return max(found) if round(max(found), 3) > round(min(found), 3) else None


def add_gold_file(source: Source, *, warn: Warn) -> GoldFile:
    """Store a table of families. Runs write in lower case, so its words are kept that way."""
    read = read_families(source, warn=warn)
    families = [sorted({word.lower() for word in words}) for words in read.members.values()]
    types = {word.lower(): kind for word, kind in read.types.items()}
    digest = hashlib.sha256(json.dumps([sorted(families), types], sort_keys=True).encode())
    name = normalise_word(PurePosixPath(source_name(source)).name)[:255]
    fields = {"name": name, "families": families, "types": types}
    return GoldFile.objects.get_or_create(sha256=digest.hexdigest(), defaults=fields)[0]


def score_runs(*runs: Sequence[frozenset[str]]) -> list[Scored]:
    """Score each run's groups of words. Settled families are cut to the runs' own words."""
    rows = [
        Scored(gold.name, [score(groups, gold.families, gold.types) for groups in runs])
        for gold in GoldFile.objects.order_by("pk")
    ]
    held = frozenset.intersection(*(frozenset().union(*groups) for groups in runs))
    settled = [words for family in settled_families() if (words := held.intersection(family))]
    if any(len(words) > 1 for words in settled):
        rows.append(Scored(_("Settled families"), [score(each, settled) for each in runs], True))
    return rows
