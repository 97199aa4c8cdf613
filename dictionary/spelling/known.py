"""What the lexicon knows of a spelling: how common it is, and whether an entry has it."""

import math
from collections import defaultdict
from collections.abc import Collection
from typing import NamedTuple

from dictionary.search.sql import among, compose, published, table_of

# Being in an entry is worth this many occurrences, so that ranking works without counts too.
_HEADWORD_COUNT = 20
_FORM_COUNT = 4


class Known(NamedTuple):
    text: str
    key: str
    frequency: int
    is_headword: bool
    is_form: bool

    @property
    def has_entry(self) -> bool:
        return self.is_headword or self.is_form

    @property
    def weight(self) -> int:
        return 1 + self.frequency + _HEADWORD_COUNT * self.is_headword + _FORM_COUNT * self.is_form

    @property
    def log_weight(self) -> float:
        return math.log(self.weight)


# Scalar subqueries, because PostgreSQL may answer EXISTS by hashing millions of forms.
_KNOWN = f"""
    SELECT w.text, w.folded, w.frequency,
        (SELECT 1 FROM dictionary_entry e WHERE e.word_id = w.id AND {published("e")} LIMIT 1),
        (SELECT 1 FROM dictionary_form f WHERE f.word_id = w.id AND {published("f")} LIMIT 1)
    FROM lexicon_word w WHERE {{}} AND {published("w")}"""


def known_spellings(keys: Collection[str]) -> dict[str, list[Known]]:
    """Look up folded spellings, all in one query."""
    by_key = defaultdict(list)
    if keys:
        rows = compose(_KNOWN, among("w.folded", keys)).rows()
        for text, key, frequency, is_headword, is_form in sorted(rows, key=lambda row: row[0]):
            by_key[key].append(Known(text, key, frequency, bool(is_headword), bool(is_form)))
    return dict(by_key)


_NEIGHBOUR = f"""(
    SELECT w.text FROM lexicon_word w WHERE w.folded = (
        SELECT w.folded FROM lexicon_word w WHERE w.folded {{side}} probe.value AND {published("w")}
        ORDER BY w.folded {{direction}} LIMIT 1
    ) AND {published("w")} ORDER BY w.frequency DESC, w.text DESC LIMIT 1)"""
_NEIGHBOURS = "SELECT probe.value, {}, {} FROM {{}}".format(
    _NEIGHBOUR.format(side="<=", direction="DESC"), _NEIGHBOUR.format(side=">", direction="ASC")
)


def neighbours_of(keys: Collection[str]) -> dict[str, list[str]]:
    """Return the words just before and just after each folded spelling, in one query."""
    rows = compose(_NEIGHBOURS, table_of(keys, alias="probe")).rows() if keys else []
    return {key: list(filter(None, around)) for key, *around in rows}
