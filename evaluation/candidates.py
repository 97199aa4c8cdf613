"""The families that a study can be made from: a run's, the published ones, or a file's."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from clustering.models import Run
from evaluation.statistics.judgements import CONCATENATIVE, ROOT_BASED, family_type
from lexicon.files import Source, Warn, read_families, to_standard_error
from lexicon.maltese import collation_key, fold
from lexicon.models import Cluster, FamilyType, Membership

_STEM_LETTERS = 5
_SHARE_WITH_STEM = 0.85


@dataclass(frozen=True, slots=True)
class Candidate:
    """``words`` leaves out the headword. ``planted`` makes it a test family."""

    headword: str
    words: tuple[str, ...]
    type: str = ""
    root: str = ""
    stem: str = ""
    confidence: float | None = None
    arm: str = ""
    planted: tuple[str, ...] = ()

    @property
    def members(self) -> frozenset[str]:
        return frozenset((self.headword, *self.words))

    @property
    def shown_words(self) -> list[str]:
        """In alphabetical order, which hides a planted word and the method that found a word."""
        return sorted({*self.words, *self.planted}, key=collation_key)


def candidate(
    headword: str,
    words: Iterable[str],
    type: str = "",
    root: str = "",
    stem: str = "",
    confidence: float | None = None,
) -> Candidate:
    others = tuple(word for word in dict.fromkeys(words) if word != headword)
    if type not in FamilyType.values:
        type = ROOT_BASED if root else guess_type([headword, *others])
    return Candidate(headword, others, type, root, stem, confidence)


def guess_type(words: Sequence[str]) -> str:
    """Call a family concatenative when one unbroken stem runs through nearly all its words."""
    folded = [fold(word) for word in words]
    length = min(_STEM_LETTERS, *map(len, folded))
    pieces = Counter(
        piece
        for word in folded
        for piece in {word[start : start + length] for start in range(len(word) - length + 1)}
    )
    is_shared = max(pieces.values()) >= _SHARE_WITH_STEM * len(words)
    return CONCATENATIVE if is_shared else ROOT_BASED


def from_run(run: Run) -> list[Candidate]:
    proposals = run.proposals.filter(size__gt=1).order_by("pk").iterator()
    return [candidate(p.headword, p.words, p.type, p.root, p.stem, p.confidence) for p in proposals]


def from_published() -> list[Candidate]:
    clusters = Cluster.objects.order_by("pk")
    words = defaultdict(list)
    memberships = Membership.objects.filter(cluster__in=clusters).order_by("pk")
    for cluster, word in memberships.values_list("cluster", "word__text").iterator():
        words[cluster].append(word)
    rows = clusters.values_list("pk", "headword__text", "type", "root", "stem")
    return [candidate(head, words[pk], kind, root, stem) for pk, head, kind, root, stem in rows]


def from_file(source: Source, warn: Warn = to_standard_error) -> list[Candidate]:
    """Without a `headword` column, a family is headed by its own name or its first word."""
    families = read_families(source, warn=warn)
    return [
        candidate(
            families.headwords.get(name) or (name if name in words else words[0]),
            words,
            family_type(families.types.get(words[0], "")),
        )
        for name, words in families.members.items()
    ]
