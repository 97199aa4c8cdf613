"""The stages in order, with the thresholds that the paper leaves open."""

from collections import defaultdict
from collections.abc import Sequence

from clustering.algorithms.families import Family, Member
from clustering.algorithms.known_families import keep_known
from clustering.algorithms.methods import Evidence, Method, Parameter
from clustering.algorithms.options import Options
from clustering.algorithms.segmentation import affixes
from clustering.algorithms.segmentation.merging import Merged, Merger, med, sem
from clustering.algorithms.segmentation.stems import stem_clusters
from clustering.algorithms.stages import StageLog
from clustering.algorithms.vectors import Vectors
from lexicon.errors import InputError
from lexicon.marking import gettext_noop

# These three were tuned with `benchmarks.papers`. The paper's 0.4 suits its own vector space.
DEFAULT_LEAST_SEM = 0.15
DEFAULT_MOST_SIGMA = 0.3
DEFAULT_TOLERANCE = 0.2


def find_by_segmentation(evidence: Evidence, options: Options, log: StageLog) -> list[Family]:
    least_sem = DEFAULT_LEAST_SEM if options.threshold is None else options.threshold
    if not -1 <= least_sem <= 1:
        raise InputError(
            f"the threshold of segmentation is a cosine, from -1 to 1, not {least_sem}"
        )
    settings = METHOD.settings(options)
    if not 0 < settings["affix_share"] <= 1:
        raise InputError("affix_share must be above 0, and at most 1")
    vocabulary, vectors = evidence.vocabulary, evidence.vectors

    with log.stage(gettext_noop("Discovering affixes"), until=0.3):
        prefixes, suffixes = _affixes(evidence, options, settings["affix_share"])
    with log.stage(gettext_noop("Segmenting"), until=0.5) as stage:
        found = stem_clusters(vocabulary.words, prefixes, suffixes)
        clusters = [Merged.of(cluster, vectors) for cluster in found]
        stage.clusters = len(clusters)
    if vectors:
        with log.stage(gettext_noop("Dropping incohesive clusters"), until=0.55) as stage:
            clusters = [each for each in clusters if each.sigma <= settings["most_sigma"]]
            stage.clusters = len(clusters)
        with log.stage(gettext_noop("Merging"), until=0.9) as stage:
            merger = Merger(
                vectors,
                vocabulary.frequencies,
                least_sem=least_sem,
                tolerance=settings["tolerance"],
                workers=evidence.workers,
            )
            clusters = merger.merge(clusters, merger.rank(clusters, stage.advance))
            stage.clusters = len(clusters)
    with log.stage(gettext_noop("Dropping repeats"), until=1) as stage:
        clusters = without_repeats(clusters)
        stage.clusters = len(clusters)
        families = (_family(cluster, vocabulary.words, vectors) for cluster in clusters)
        return keep_known(families, options.known, vocabulary.words)


def _affixes(evidence: Evidence, options: Options, share: float) -> tuple[list[str], list[str]]:
    if options.prefixes is not None or options.suffixes is not None:
        return list(options.prefixes or ()), list(options.suffixes or ())
    vocabulary = evidence.vocabulary
    frequencies = dict(zip(vocabulary.words, vocabulary.frequencies.tolist(), strict=True))
    prefixes = affixes.best(affixes.score_prefixes(frequencies), affixes.MOST_PREFIXES, share)
    suffixes = affixes.best(affixes.score_suffixes(frequencies), affixes.MOST_SUFFIXES, share)
    return [each.text for each in prefixes], [each.text for each in suffixes]


def without_repeats(clusters: Sequence[Merged]) -> list[Merged]:
    """Drop each cluster that lies wholly inside another, so that nobody judges it twice."""
    holding: defaultdict[int, list[Merged]] = defaultdict(list)
    kept = []
    for cluster in sorted(clusters, key=lambda each: (-len(each.words), each.head)):
        if not any(cluster.words <= larger.words for larger in holding[cluster.head]):
            kept.append(cluster)
            for word in cluster.words:
                holding[word].append(cluster)
    return kept


def _family(cluster: Merged, words: Sequence[str], vectors: Vectors | None) -> Family:
    head = words[cluster.head]
    members = {cluster.head: Member(head, f"[{head}]", "the stem that heads the cluster")}
    for part in sorted(cluster.parts, key=lambda part: part.stem != cluster.head):
        stem = words[part.stem]
        reason = f"has the stem {stem}"
        if vectors and part.stem != cluster.head:
            cosine = sem(vectors, cluster.head, [part.stem])[0]
            reason += f", which is like {head} (Sem {cosine:.2f}, Med {med(stem, head)})"
        for word, split in part.splits.items():
            members.setdefault(word, Member(words[word], split.analysis, reason))
    confidence = None
    if vectors:
        # The weakest link in meaning. It ranks families, and is not a calibrated chance.
        confidence = min(max(float(sem(vectors, cluster.head, list(members)).min()), 0.0), 1.0)
    ordered = sorted(members, key=lambda word: (word != cluster.head, word))
    return Family(head, tuple(members[word] for word in ordered), head, confidence=confidence)


METHOD = Method(
    name="segmentation",
    description=gettext_noop(
        "Discovered affixes, stems and meanings (Borg and Gatt 2014). "
        "The threshold is the least similarity of two stems, by default 0.15."
    ),
    find=find_by_segmentation,
    uses_vectors=True,
    quick_vectors=False,
    parameters=(
        Parameter(
            "affix_share", affixes.TOP_SHARE, gettext_noop("the share of the ranked affixes to use")
        ),
        Parameter(
            "most_sigma", DEFAULT_MOST_SIGMA, gettext_noop("drop clusters less cohesive than this")
        ),
        Parameter(
            "tolerance",
            DEFAULT_TOLERANCE,
            gettext_noop("the most Imp for joining a merged cluster"),
        ),
    ),
)
