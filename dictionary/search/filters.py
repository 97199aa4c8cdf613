"""Narrow a search or a list to one kind of entry."""

from dataclasses import dataclass
from functools import cached_property

from dictionary.search.sql import Sql, compose, joined, published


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
