"""Gold and known families, and the files that clustering writes."""

from dataclasses import dataclass

from lexicon.errors import InputError
from lexicon.files.damage import Warn, to_standard_error
from lexicon.files.sources import Source, source_name
from lexicon.files.tables import read_table

FAMILY_ALIASES = {"cluster": "family", "kelma": "word", "familja": "family"}


@dataclass(frozen=True, slots=True)
class Families:
    """Words by family, in the file's order. A word may be in several families."""

    members: dict[str, list[str]]
    # By word, from the optional `type` column.
    types: dict[str, str]
    # By family, from the optional `headword` column.
    headwords: dict[str, str]


def read_families(
    source: Source, *, encoding: str | None = None, warn: Warn = to_standard_error
) -> Families:
    """Read a table with the columns ``word`` and ``family`` (or ``cluster``). Case is kept."""
    members: dict[str, dict[str, None]] = {}
    types, headwords = {}, {}
    rows = read_table(
        source,
        ("word", "family"),
        ("type", "headword"),
        aliases=FAMILY_ALIASES,
        labels=("family",),
        encoding=encoding,
        warn=warn,
    )
    for row in rows:
        word, family = row.word("word"), row.word("family")
        members.setdefault(family, {})[word] = None
        if row["type"]:
            types[word] = row["type"].lower()
        if row["headword"]:
            headwords[family] = row.word("headword")
    if not members:
        raise InputError("has a header but no families", source_name(source))
    return Families({family: list(words) for family, words in members.items()}, types, headwords)
