"""Every reading of a word."""

from collections.abc import Iterable
from itertools import chain

from clustering.algorithms.grammar.endings import endings_of
from clustering.algorithms.grammar.readings import Reading
from clustering.algorithms.grammar.roots import root_readings
from clustering.algorithms.grammar.spelling import encode
from clustering.algorithms.grammar.stems import StemReader

LONGEST_WORD = 48
MOST_EXTRA_COST = 5.0
VERB_AFTER_ARTICLE_COST = 2.5


class Parser:
    """The grammar, with any further affixes that stems may take."""

    def __init__(self, prefixes: Iterable[str] = (), suffixes: Iterable[str] = ()) -> None:
        self._stems = StemReader(map(encode, prefixes), map(encode, suffixes))

    def readings(self, word: str, *, is_noun: bool = False) -> list[Reading]:
        """Return the cheapest reading of a lower-case word for each of its likelier keys."""
        if not 1 < len(word) <= LONGEST_WORD:
            return []
        spelt = encode(word)
        endings = endings_of(spelt)
        verb_cost = VERB_AFTER_ARTICLE_COST * is_noun
        best: dict[str, tuple] = {}
        for found in chain(
            self._stems.read(spelt, endings, verb_cost), root_readings(spelt, endings, verb_cost)
        ):
            # These are plain tuples, since most are dropped and naming them is slow.
            if found[1] not in best or found[0] < best[found[1]][0]:
                best[found[1]] = found
        limit = min([found[0] for found in best.values()], default=0) + MOST_EXTRA_COST
        return [Reading._make(found) for found in best.values() if found[0] <= limit]


readings = Parser().readings


def fits_a_root(word: str) -> bool:
    """Tell whether a word has one of the usual shapes of a native word."""
    return any(each.template and each.cost <= 1 for each in readings(word))
