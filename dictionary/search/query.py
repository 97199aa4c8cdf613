"""What was typed, made ready for every way of matching."""

import re
from dataclasses import dataclass
from functools import cached_property

from dictionary.inflection.readings import split_front
from dictionary.search.sql import Sql, compose, joined, published
from lexicon.maltese import fold, normalise_word
from lexicon.models.words import LONGEST_TEXT

LONGEST_QUERY = LONGEST_TEXT
_PUNCTUATION = ' "“”„«»()[],.;:!…'
_QUOTED = re.compile(r"^'(?!i?l\b)(.+)'$")


@dataclass(frozen=True)
class Filters:
    part_of_speech: str = ""
    origin: str = ""
    source: str = ""  # A source's slug.

    def __bool__(self) -> bool:
        return bool(self.part_of_speech or self.origin or self.source)

    @cached_property
    def entries(self) -> Sql:
        """The condition on ``dictionary_entry e``: published, and of the kind asked for."""
        conditions = {
            "e.part_of_speech = {}": self.part_of_speech,
            "e.origin = {}": self.origin,
            "e.source_id IN (SELECT id FROM dictionary_source WHERE slug = {})": self.source,
        }
        chosen = [compose(condition, value) for condition, value in conditions.items() if value]
        return joined(" AND ", [Sql(published("e")), *chosen])


NO_FILTERS = Filters()


class Query:
    def __init__(self, typed: str, filters: Filters = NO_FILTERS) -> None:
        self.filters = filters
        self.typed = normalise_word(typed)
        # A word copied from a page often brings its punctuation along.
        self.text = _QUOTED.sub(r"\1", self.typed.strip(_PUNCTUATION))
        self.lower = self.text.lower()
        self.key = fold(self.text)
        self.before, self.word = split_front(self.lower)

    def __bool__(self) -> bool:
        return any(map(str.isalnum, self.key))

    @property
    def is_pattern(self) -> bool:
        return "*" in self.key or "?" in self.key

    def spells(self, text: str) -> bool:
        """Tell whether text is what was typed, letter for letter. Case is ignored."""
        return text.lower() in (self.lower, self.typed.lower())
