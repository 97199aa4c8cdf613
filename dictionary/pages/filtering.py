"""The filters that searching and browsing share."""

from collections.abc import Iterable
from functools import cache

from django.http import QueryDict
from django.utils.html import format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from dictionary.models import PartOfSpeech
from dictionary.models.grammar import Origin
from dictionary.search.filters import Filters
from dictionary.search.sql import Sql, published
from lexicon.maltese import normalise_word

_SOURCES = Sql(
    f"SELECT slug, name FROM dictionary_source s WHERE {published('s')} ORDER BY id LIMIT 100"
)


class FilterMenus:
    """Django's form widgets would take several times as long to draw as the search takes."""

    def __init__(self, asked: QueryDict) -> None:
        # A stale or mangled choice in an old link is dropped.
        pos, origin = asked.get("pos", ""), asked.get("origin", "")
        self.filters = Filters(
            pos if pos in PartOfSpeech.values else "",
            origin if origin in Origin.values else "",
            normalise_word(asked.get("source", "")[:100]),
        )

    def menus(self) -> list[tuple[str, str, SafeString]]:
        """Return the name, label and options of each."""
        chosen, language = self.filters, get_language()
        return [
            ("pos", _("Part of speech"), _fixed(PartOfSpeech, chosen.part_of_speech, language)),
            ("origin", _("Origin"), _fixed(Origin, chosen.origin, language)),
            ("source", _("Source"), _options(_SOURCES.rows(), chosen.source)),
        ]


@cache
def _fixed(choices: type[PartOfSpeech | Origin], chosen: str, language: str) -> SafeString:
    return _options(choices.choices, chosen)


def _options(choices: Iterable[tuple[object, ...]], chosen: str) -> SafeString:
    return format_html_join(
        "",
        '<option value="{}"{}>{}</option>',
        (
            (value, " selected" * (value == chosen), label)
            for value, label in [("", _("any")), *choices]
        ),
    )
