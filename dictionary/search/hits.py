"""A search result, with the evidence for it."""

from dataclasses import dataclass, field
from enum import IntEnum, auto
from typing import Any, NamedTuple

from django.db.models import TextChoices
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from dictionary.search.sql import Sql, compose

MOST_HITS = 200  # The cap on every query, and on the results of one search.


class Match(TextChoices):
    HEADWORD = "headword"
    FORM = "form"
    FOLDED = "folded"
    ATTACHED = "attached"
    CONJUGATION = "conjugation"
    ROOT = "root"
    PREFIX = "prefix"
    WILDCARD = "wildcard"
    PHRASE = "phrase"
    GLOSS = "gloss"
    WORD = "word"


_EXPLANATIONS = {
    Match.HEADWORD: gettext_noop("headword"),
    Match.FORM: gettext_noop("has the form %(text)s"),
    Match.FOLDED: gettext_noop("spelt %(text)s"),
    Match.ATTACHED: gettext_noop("read as %(text)s"),
    Match.CONJUGATION: gettext_noop("probably conjugated as %(text)s"),
    Match.ROOT: gettext_noop("from the root %(text)s"),
    Match.PREFIX: gettext_noop("%(text)s begins this way"),
    Match.WILDCARD: gettext_noop("%(text)s fits the pattern"),
    Match.PHRASE: gettext_noop("contains %(text)s"),
    Match.GLOSS: gettext_noop("English “%(text)s”"),
    Match.WORD: gettext_noop("a known spelling with no entry yet"),
}


class Tier(IntEnum):
    """Results are ordered by this first."""

    HEADWORD = auto()
    FORM = auto()
    FOLDED_HEADWORD = auto()
    FOLDED_FORM = auto()
    AFTER_ARTICLE = auto()
    ROOT = auto()
    MEANING = auto()
    WITH_ENDING = auto()
    PREFIX = auto()
    PHRASE = auto()
    MENTION = auto()
    GUESS = auto()
    NO_ENTRY = auto()


class Lemma(NamedTuple):
    """An entry's headword, or a word that has no entry."""

    entry_id: int | None
    slug: str
    part_of_speech: str
    root: str
    word_id: int
    text: str
    sort_key: str
    frequency: int


# The columns of a Lemma, from dictionary_entry e and its word h, or from a bare word w.
ENTRY_COLUMNS = "e.id, e.slug, e.part_of_speech, e.root, h.id, h.text, h.sort_key, h.frequency"
WORD_COLUMNS = "NULL, '', '', '', w.id, w.text, w.sort_key, w.frequency"
LEMMA_WIDTH = len(Lemma._fields)


@dataclass(slots=True)
class Hit:
    lemma: Lemma
    match: Match
    tier: Tier
    # The spelling, root or meaning that matched, and what was typed around it.
    matched: str
    before: tuple[str, ...] = ()
    after: tuple[str, ...] = ()
    features: str = ""
    # Orders the hits of one tier: lower is better.
    penalties: tuple[float, ...] = field(default=())

    @property
    def rank(self) -> tuple[Any, ...]:
        lemma = self.lemma
        tier = Tier.NO_ENTRY if lemma.entry_id is None else self.tier
        order = (-lemma.frequency, lemma.sort_key, lemma.text, lemma.entry_id or 0)
        return (tier, self.tier, self.penalties, *order)

    @property
    def explanation(self) -> str:
        """Say why it matched, in the reader's language."""
        if self.match == Match.ATTACHED and (self.before or self.after):
            pieces = [*self.before, self.matched, *(f"-{part}" for part in self.after)]
            return _("read as %(pieces)s") % {"pieces": " + ".join(pieces)}
        return _(_EXPLANATIONS[self.match]) % {"text": self.matched}


def headwords_where(condition: Sql, entries: Sql, *, limit: int = MOST_HITS) -> list[Lemma]:
    """Return the shortest entries whose row ``k`` of the headword index meets a condition."""
    select = f"""
        SELECT {ENTRY_COLUMNS} FROM (
            SELECT e.id, e.slug, e.part_of_speech, e.root, e.word_id
            FROM search_headword k CROSS JOIN dictionary_entry e
            WHERE {{}} AND e.id = k.entry_id AND {{}}
            ORDER BY length(k.folded), k.sort_key, e.id LIMIT {limit}
        ) e CROSS JOIN lexicon_word h WHERE h.id = e.word_id"""
    return [Lemma(*row) for row in compose(select, condition, entries).rows()]
