"""Discover affixes from where a trie of the words branches (Keshava and Pitler 2006)."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from lexicon.maltese import letters

# Section 3.1 of Borg and Gatt (2014).
TOP_SHARE = 0.1
MOST_PREFIXES = 200
MOST_SUFFIXES = 400
# With these, an ending scores above 0 when more than one boundary in twenty passes the tests.
REWARD, PENALTY = 19, 1
NEARLY_CERTAIN = 0.9
LONGEST_AFFIX = 12
_EXAMPLES = 5


@dataclass(frozen=True, slots=True)
class ScoredAffix:
    """``words`` is how many words passed the tests; ``examples`` are the commonest of them."""

    text: str
    score: int
    words: int
    examples: tuple[str, ...]


def score_suffixes(frequencies: Mapping[str, int]) -> list[ScoredAffix]:
    """Rank the endings that follow a whole word at least once, best first."""
    return _rank(frequencies, direction=1)


def score_prefixes(frequencies: Mapping[str, int]) -> list[ScoredAffix]:
    """Rank beginnings, by the same tests on the words read backwards."""
    return _rank(frequencies, direction=-1)


def best(ranked: Iterable[ScoredAffix], most: int, share: float = TOP_SHARE) -> list[ScoredAffix]:
    """Keep the top share of a ranking, and of those only affixes that score above 0."""
    ranked = list(ranked)
    kept = ranked[: min(math.ceil(share * len(ranked)), most)]
    return [affix for affix in kept if affix.score > 0]


def _rank(frequencies: Mapping[str, int], direction: int) -> list[ScoredAffix]:
    spelt = {tuple(letters(word))[::direction]: word for word in frequencies}
    # The trie: each node is a beginning, and holds the occurrences of the words below it.
    below: Counter[tuple[str, ...]] = Counter()
    for path, word in spelt.items():
        for depth in range(len(path) + 1):
            below[path[:depth]] += max(frequencies[word], 1)

    boundaries: Counter[tuple[str, ...]] = Counter()
    passed = defaultdict(list)
    for path, word in spelt.items():
        for cut in range(max(len(path) - LONGEST_AFFIX, 1), len(path)):
            stem, affix = path[:cut], path[cut:]
            boundaries[affix] += 1
            # The paper's third test, that the trie branches after the stem, follows from the
            # first: a word ends there.
            if stem in spelt and below[stem] >= NEARLY_CERTAIN * below[stem[:-1]]:
                passed[affix].append(word)

    scored = [
        ScoredAffix(
            "".join(affix[::direction]),
            REWARD * len(words) - PENALTY * (boundaries[affix] - len(words)),
            len(words),
            tuple(sorted(words, key=lambda word: (-frequencies[word], word))[:_EXAMPLES]),
        )
        for affix, words in passed.items()
    ]
    return sorted(scored, key=lambda affix: (-affix.score, affix.text))
