"""Every segmentation of every word, and one cluster for each stem (section 3.1)."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from clustering.algorithms.attard.stemmer import Split
from lexicon.maltese import letters

SHORTEST_STEM = 3


@dataclass(frozen=True, slots=True)
class StemCluster:
    """The words that hold one stem. ``splits`` is by word number, and includes the stem itself."""

    stem: int
    splits: dict[int, Split]


def segmentations(
    word: str, prefixes: Collection[str], suffixes: Collection[str], stems: Collection[str]
) -> Iterator[Split]:
    """Yield each way to read a word as one of the stems with a prefix, a suffix or both."""
    spelt = letters(word)
    starts = [cut for cut in range(len(spelt)) if not cut or "".join(spelt[:cut]) in prefixes]
    ends = [cut for cut in range(len(spelt)) if "".join(spelt[cut:]) in suffixes] + [len(spelt)]
    for start in starts:
        for end in ends:
            stem = "".join(spelt[start:end])
            if end - start >= SHORTEST_STEM and stem != word and stem in stems:
                yield Split("".join(spelt[:start]), stem, "".join(spelt[end:]))


def stem_clusters(
    words: Sequence[str], prefixes: Collection[str], suffixes: Collection[str]
) -> list[StemCluster]:
    """Return overlapping clusters. A stem is itself a word, since LSA needs its vector."""
    numbers = {word: number for number, word in enumerate(words)}
    found: defaultdict[int, dict[int, Split]] = defaultdict(dict)
    prefixes, suffixes = frozenset(prefixes), frozenset(suffixes)
    for number, word in enumerate(words):
        for split in segmentations(word, prefixes, suffixes, numbers):
            found[numbers[split.stem]].setdefault(number, split)
    return [
        StemCluster(stem, {stem: Split("", words[stem], ""), **found[stem]})
        for stem in sorted(found)
    ]
