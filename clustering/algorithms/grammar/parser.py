"""Every reading of a word."""

from clustering.algorithms.grammar.endings import endings_of
from clustering.algorithms.grammar.readings import Reading
from clustering.algorithms.grammar.roots import root_readings
from clustering.algorithms.grammar.spelling import encode
from clustering.algorithms.grammar.stems import stem_readings

LONGEST_WORD = 48
MOST_EXTRA_COST = 5.0
VERB_AFTER_ARTICLE_COST = 2.5


def readings(word: str, *, is_noun: bool = False) -> list[Reading]:
    """Return the cheapest reading of a lower-case word for each of its keys."""
    if not 1 < len(word) <= LONGEST_WORD:
        return []
    spelt = encode(word)
    endings = list(endings_of(spelt))
    best: dict[str, Reading] = {}
    for reading in (*stem_readings(spelt, endings), *root_readings(spelt, endings)):
        if is_noun and reading.is_verb:
            reading = reading._replace(cost=reading.cost + VERB_AFTER_ARTICLE_COST)
        rival = best.get(reading.key)
        if rival is None or reading.cost < rival.cost:
            best[reading.key] = reading
    limit = min((each.cost for each in best.values()), default=0) + MOST_EXTRA_COST
    return [reading for reading in best.values() if reading.cost <= limit]
