"""A run from counts to families.

``cluster_text`` and ``cluster_words`` do everything. A job takes the same steps one at a time,
so that it can spread and cache them::

    counts = merge_counts(count_text(shard) for shard in split_into_shards(lines))
    vocabulary = select_vocabulary(counts, options)
    vectors = build_vectors(counts, vocabulary, seed=options.seed)  # cache by vectors_key
    result = find_families(counts, vocabulary, vectors, options)
"""

import hashlib
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from clustering.algorithms.counting import count_text
from clustering.algorithms.counts import COUNTS_VERSION, Counts
from clustering.algorithms.families import Family, Member, NoWordsError, Result
from clustering.algorithms.methods import Evidence, Method, get_method
from clustering.algorithms.options import Options
from clustering.algorithms.stages import OpenStage, StageLog
from clustering.algorithms.vectors import Vectors, build_vectors
from clustering.algorithms.vocabulary import Vocabulary, select_vocabulary
from lexicon.errors import InputError
from lexicon.maltese import collation_key
from lexicon.progress import Progress, part_of, silent

_MOSTLY_FOREIGN = 0.5
_LINES_BETWEEN_REPORTS = 2000
_CHARACTERS_AT_HALF_WAY = 30_000_000


def cluster_text(
    lines: Iterable[str], options: Options, *, workers: int = 1, progress: Progress = silent
) -> Result:
    """Find the families in running text."""
    method_for(options)
    log = StageLog(progress)
    with log.stage("Counting", until=0.4) as stage:
        counts = count_text(_reporting(lines, stage), workers=workers)
    result = cluster_counts(counts, options, workers=workers, progress=part_of(progress, 0.4, 1))
    return replace(result, stages=(*log.stages, *result.stages))


def _reporting(lines: Iterable[str], stage: OpenStage) -> Iterator[str]:
    """A stream has no known length, so the bar moves ever more slowly towards its end."""
    characters = 0
    for number, line in enumerate(lines):
        characters += len(line)
        if number % _LINES_BETWEEN_REPORTS == 0:
            stage.advance(characters / (characters + _CHARACTERS_AT_HALF_WAY))
        yield line


def cluster_words(
    words: Mapping[str, int] | Iterable[str],
    options: Options,
    *,
    workers: int = 1,
    progress: Progress = silent,
) -> Result:
    """Find the families in a word list, which may give each word's frequency."""
    return cluster_counts(Counts.of_word_list(words), options, workers=workers, progress=progress)


def cluster_counts(
    counts: Counts, options: Options, *, workers: int = 1, progress: Progress = silent
) -> Result:
    """Find the families in text that has been counted."""
    method = method_for(options)
    log = StageLog(progress)
    with log.stage("Choosing words", until=0.1):
        vocabulary = select_vocabulary(counts, options)
    vectors = None
    if method.uses_vectors and not counts.is_word_list:
        with log.stage("Building vectors", until=0.4):
            vectors = build_vectors(
                counts, vocabulary, seed=options.seed, workers=workers, quick=method.quick_vectors
            )
    rest = part_of(progress, 0.4, 1)
    result = find_families(counts, vocabulary, vectors, options, workers=workers, progress=rest)
    return replace(result, stages=(*log.stages, *result.stages))


def method_for(options: Options) -> Method:
    """Return the chosen method, once its parameters are known to exist."""
    method = get_method(options.method)
    names = [parameter.name for parameter in method.parameters]
    if unknown := sorted(set(options.parameters) - set(names)):
        offered = ", ".join(names) or "none"
        raise InputError(f"{method.name} has no parameter {unknown[0]}; it has {offered}")
    return method


def vectors_key(vocabulary: Vocabulary, options: Options) -> str:
    """Name the vectors of one corpus: runs with the same key can share them."""
    quick = method_for(options).quick_vectors
    digest = hashlib.sha256(f"{COUNTS_VERSION} {options.seed} {quick} {vocabulary.words}".encode())
    digest.update(vocabulary.frequencies.tobytes())
    return digest.hexdigest()[:32]


def find_families(
    counts: Counts,
    vocabulary: Vocabulary,
    vectors: Vectors | None,
    options: Options,
    *,
    workers: int = 1,
    progress: Progress = silent,
) -> Result:
    """Run the method. Every word is in the result, and families are in alphabetical order."""
    _require_words(counts, vocabulary)
    log = StageLog(progress)
    found = method_for(options).find(Evidence(vocabulary, vectors, workers), options, log)
    families = _complete(found, vocabulary)
    warnings = []
    if vocabulary.foreign_share > _MOSTLY_FOREIGN:
        warnings.append(
            f"{vocabulary.foreign_share:.0%} of the text does not look Maltese, and was left out"
        )
    if all(len(family.members) == 1 for family in families):
        warnings.append("no two words were found to be related; a longer text gives more")
    return Result(
        families,
        tuple(log.stages),
        vocabulary.removed,
        counts.tokens,
        len(vocabulary.words),
        tuple(warnings),
    )


def _require_words(counts: Counts, vocabulary: Vocabulary) -> None:
    if not counts.words:
        raise NoWordsError("there are no words to cluster")
    if vocabulary.words:
        return
    if vocabulary.foreign_share > _MOSTLY_FOREIGN:
        raise NoWordsError("the text does not look Maltese, so no word is left to cluster")
    removed = ", ".join(f"{name} {number}" for name, number in vocabulary.removed.items() if number)
    advice = "; use a longer text or a lower least count" if vocabulary.removed["rare"] else ""
    raise NoWordsError(f"no word is left to cluster after the filters ({removed}){advice}")


def _complete(found: Iterable[Family], vocabulary: Vocabulary) -> tuple[Family, ...]:
    frequency = dict(zip(vocabulary.words, vocabulary.frequencies.tolist(), strict=True))
    families = list(found)
    placed = {member.word for family in families for member in family.members}
    families += [Family(word, (Member(word),), word) for word in frequency if word not in placed]
    counted = [_with_counts(family, frequency) for family in families]
    return tuple(sorted(counted, key=lambda family: (collation_key(family.headword), family.words)))


def _with_counts(family: Family, frequency: Mapping[str, int]) -> Family:
    if all(member.count for member in family.members):
        return family
    members = (replace(member, count=frequency.get(member.word, 0)) for member in family.members)
    return replace(family, members=tuple(members))
