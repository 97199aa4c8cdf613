"""What was typed, made ready for every way of matching."""

import re
from functools import cached_property

from dictionary.inflection.readings import Reading, keyed, readings, split_front
from dictionary.search.filters import NO_FILTERS, Filters
from dictionary.search.listings import Listing, listings_of
from lexicon.maltese import fold, normalise_word
from lexicon.models.words import LONGEST_TEXT

LONGEST_QUERY = LONGEST_TEXT
_PUNCTUATION = ' "“”„«»()[],.;:!…'
_QUOTED = re.compile(r"^'(?!i?l\b)(.+)'$")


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

    @cached_property
    def keys(self) -> set[str]:
        return {self.key, fold(self.typed)}

    @cached_property
    def readings(self) -> list[tuple[str, Reading]]:
        return keyed(readings(self.lower))

    @cached_property
    def listings(self) -> dict[str, list[Listing]]:
        """The text and the hosts of all its readings, looked up together to save a round trip."""
        return listings_of(self.keys.union(key for key, _ in self.readings), self.filters)

    def spells(self, text: str) -> bool:
        """Tell whether text is what was typed, letter for letter. Case is ignored."""
        return text.lower() in (self.lower, self.typed.lower())
