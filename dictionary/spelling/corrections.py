"""Suggest the words that a misspelling most likely stands for.

Candidates are looked up in the index of folded spellings, so no process holds a word list.
Each is scored by how common it is, less the cost of the slips that lead to it.
"""

from collections.abc import Mapping

from rapidfuzz.distance import OSA

from dictionary.inflection.readings import LONGEST_WORD
from dictionary.search.indexes import headwords_like
from dictionary.search.sql import compose, joined
from dictionary.spelling import slips
from dictionary.spelling.known import Known, known_spellings
from lexicon.maltese import fold

_ENTRY_BONUS = 3.0
_CAPITAL_COST = 3.0
_MARGIN = 6.0
_MOST_SECOND_SLIPS = 1500
_MOST_HEADWORDS = 2000
_SHORTEST_FOR_TWO_SLIPS = 5
_LONGEST_FOR_TWO_SLIPS = 20


def corrections(word: str, *, limit: int, prefer_entries: bool = False) -> list[str]:
    """Return up to ``limit`` other spellings, the likeliest first."""
    key = fold(word)
    if not 1 < len(key) <= LONGEST_WORD or not any(map(str.isalpha, key)):
        return []
    found = _listed(slips.one_slip_away(key), word)
    if not any(known.has_entry or not prefer_entries for known in found):
        found |= {known: cost for known, cost in _further(key, word).items() if known not in found}

    def cost(known: Known) -> float:
        return (
            found[known]
            + slips.marks_cost(word.lower(), known.text.lower())
            + _CAPITAL_COST * (word.islower() and not known.text.islower())
            - known.log_weight
            - _ENTRY_BONUS * (prefer_entries and known.has_entry)
        )

    costs = sorted((cost(known), known.text) for known in found)
    likely = [text for cost, text in costs if cost <= costs[0][0] + _MARGIN]
    by_lower_case: dict[str, str] = {}
    for text in likely:
        by_lower_case.setdefault(text.lower(), text)
    return list(by_lower_case.values())[:limit]


def commonest_neighbour(word: str) -> int:
    """Return the count of the commonest word that a likely slip turns into this one."""
    key = fold(word)
    if len(key) > LONGEST_WORD:
        return 0
    likely = {
        near: cost for near, cost in slips.one_slip_away(key).items() if cost < slips.NEAR_KEY
    }
    return max((known.frequency for known in _listed(likely, word)), default=0)


def _listed(costs: Mapping[str, float], word: str) -> dict[Known, float]:
    return {
        known: costs[key]
        for key, spellings in known_spellings(costs.keys()).items()
        for known in spellings
        if known.text.lower() != word.lower()
    }


def _further(key: str, word: str) -> dict[Known, float]:
    """Two slips of sound among all words, and any two slips among the headwords."""
    if len(key) > _LONGEST_FOR_TWO_SLIPS:
        return {}
    costs = dict.fromkeys(_near_headwords(key), 2 * slips.NEAR_KEY)
    twice = (second for first in slips.sound_slips(key) for second in slips.sound_slips(first))
    # The shortest come first: they add the fewest silent letters.
    likeliest = sorted(set(twice) - {key}, key=lambda text: (len(text), text))
    costs.update(dict.fromkeys(likeliest[:_MOST_SECOND_SLIPS], 2 * slips.SOUND))
    return _listed(costs, word)


def _near_headwords(key: str) -> list[str]:
    if len(key) < _SHORTEST_FOR_TWO_SLIPS:
        return []
    # Two edits leave at least one third of a word as it was.
    first, second = round(len(key) / 3), round(2 * len(key) / 3)
    thirds = (f"{key[:first]}*", f"*{key[first:second]}*", f"*{key[second:]}")
    select = compose(
        """SELECT k.folded FROM search_headword k
           WHERE length(k.folded) BETWEEN {} AND {} AND {} ORDER BY k.folded LIMIT {}""",
        len(key) - 2,
        len(key) + 2,
        joined(" OR ", map(headwords_like, thirds)),
        _MOST_HEADWORDS,
    )
    return [near for (near,) in select.rows() if OSA.distance(key, near, score_cutoff=2) <= 2]
