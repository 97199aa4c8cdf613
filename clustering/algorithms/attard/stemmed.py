"""A word list with its stems, and the families that groups of its words make."""

from collections.abc import Sequence

import numpy as np

from clustering.algorithms.attard.similarity import BigramIndex
from clustering.algorithms.attard.stemmer import Letters, Stemmer
from clustering.algorithms.families import Family, FamilyType, Member
from clustering.algorithms.options import Options
from lexicon.errors import InputError
from lexicon.maltese import VOWELS

# Finding the most central word compares every pair, so only the shortest words stand for it.
MOST_HEADWORD_CANDIDATES = 30


def alpha_of(options: Options, default: float) -> float:
    alpha = default if options.threshold is None else options.threshold
    if not 0 <= alpha <= 1:
        raise InputError(f"the threshold of {options.method} is α, from 0 to 1, not {alpha:g}")
    return alpha


def consonants(spelt: Letters) -> Letters:
    return tuple(letter for letter in spelt if letter not in VOWELS)


class StemmedWords:
    """Words by number. ``stem_of`` gives each word's place among the distinct ``stems``."""

    def __init__(self, words: Sequence[str], options: Options) -> None:
        stemmer = Stemmer(prefixes=options.prefixes, suffixes=options.suffixes)
        self.words = words
        self.splits = [stemmer.split(word) for word in words]
        numbers: dict[Letters, int] = {}
        self.stem_of = [numbers.setdefault(split.letters, len(numbers)) for split in self.splits]
        self.stems = list(numbers)
        self.index = BigramIndex(self.stems)

    def similarity(self, first: int, second: int) -> float:
        return self.index.between(self.stem_of[first], self.stem_of[second])

    def most_central(self, group: Sequence[int]) -> int:
        """Return the word that is closest to all the others, as the thesis picks a headword."""
        shortest = sorted(group, key=lambda word: (len(self.words[word]), word))
        sample = shortest[:MOST_HEADWORD_CANDIDATES]
        closeness = [sum(self.similarity(word, other) for other in sample) for word in sample]
        return sample[int(np.argmax(np.round(closeness, 9)))]

    def family(
        self, group: Sequence[int], reasons: dict[int, str] | None = None, root: Letters = ()
    ) -> Family:
        """Describe a group. Its confidence is its members' mean similarity to the headword."""
        head = self.most_central(group)
        headword = self.words[head]
        scores = {word: self.similarity(word, head) for word in sorted(group) if word != head}
        members = [Member(headword, self.splits[head].analysis, (reasons or {}).get(head, ""))]
        for word, score in scores.items():
            reason = (reasons or {}).get(word) or f"bigram similarity {score:.2f} to {headword}"
            members.append(Member(self.words[word], self.splits[word].analysis, reason))
        confidence = float(np.mean(list(scores.values()))) if scores else None
        if root:
            weak = "j" in root or "w" in root
            kind = FamilyType.WEAK_ROOT if weak else FamilyType.STRONG_ROOT
            return Family(headword, tuple(members), "-".join(root), kind, confidence)
        return Family(headword, tuple(members), self.splits[head].stem, FamilyType.STEM, confidence)
