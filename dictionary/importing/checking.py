"""Make any reader's records fit to store, on either database, or say why they are not."""

import re
import unicodedata
from collections.abc import Collection
from dataclasses import replace
from datetime import UTC, datetime
from functools import lru_cache

from django.utils.text import slugify

from dictionary.formats import (
    AffixRecord,
    EntryRecord,
    Example,
    FamilyRecord,
    RootRecord,
    SenseRecord,
    SourceRecord,
)
from dictionary.formats.grammar import ATTRIBUTES
from dictionary.models import Entry
from dictionary.models.grammar import Trait
from dictionary.slugs import is_slug
from lexicon.amendments.recordings import CONTENT_TYPES
from lexicon.maltese import fold, normalise_word
from lexicon.maltese.roots import normalise_root
from lexicon.models import Affix, FamilyType
from lexicon.models.words import LONGEST_TEXT

AUDIO_SUFFIXES = frozenset(f".{extension}" for extension in CONTENT_TYPES)

_LARGEST_SMALL_NUMBER = 32_767
# A word of these letters alone is already as normalise_word would leave it.
_PLAIN_WORD = re.compile(f"[a-zA-ZċġħżĊĠĦŻàèìòù'-]{{1,{LONGEST_TEXT}}}")
_UNSTORABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff\ufffe\uffff]")
_CHOICES = {
    name: {"", *(value for value, _ in getattr(Entry, name).field.choices)} for name in ATTRIBUTES
}


class Unfit(ValueError):
    """A record that is skipped. The arguments are the reason and an example."""


def spelling(text: str) -> str:
    if _PLAIN_WORD.fullmatch(text):
        return text
    word = normalise_word(text)
    if not word:
        raise Unfit("an empty word", "")
    return _fitted(word, LONGEST_TEXT, "a word")


@lru_cache(maxsize=20_000)
def features(tags: str) -> str:
    return _fitted(normalise_word(tags), 120, "a form's features")


def prose(text: str) -> str:
    return unicodedata.normalize("NFC", _UNSTORABLE.sub("", text)).strip()


def source_slug(name: str) -> str:
    if re.fullmatch(r"[-\w]{1,50}", name, re.ASCII):
        return name
    return slugify(fold(name))[:50] or "source"


def checked_source(source: SourceRecord) -> SourceRecord:
    url = prose(source.url)
    return SourceRecord(
        source_slug(source.slug),
        prose(source.name)[:200] or source_slug(source.slug),
        url if re.fullmatch(r"https?://\S{1,192}", url) else "",
        prose(source.licence)[:200],
        prose(source.credit),
    )


def checked_entry(entry: EntryRecord) -> EntryRecord:
    for name in ATTRIBUTES:
        _choose(getattr(entry, name), _CHOICES[name], name)
    for trait in entry.traits:
        _choose(trait, Trait.values, "trait")
    if entry.audio:
        _choose(entry.audio.suffix, AUDIO_SUFFIXES, "type of audio")
    senses = [
        SenseRecord(gloss, [Example(*map(prose, pair)) for pair in sense.examples if pair.text])
        for sense in entry.senses
        if (gloss := prose(sense.gloss))
    ]
    _small(len(senses), "number of meanings")
    _small(entry.root_variant, "root variant")
    _small(entry.derived_form or 0, "derived form")
    return replace(
        entry,
        headword=spelling(entry.headword),
        senses=senses,
        root=_root(entry.root),
        ipa=_fitted(prose(entry.ipa), 300, "a pronunciation"),
        source=entry.source and source_slug(entry.source),
        external_id=_fitted(prose(entry.external_id), 300, "an id"),
        slug=entry.slug if is_slug(entry.slug) else "",
        updated_at=entry.updated_at and _moment(entry.updated_at),
        moderated_fields=[prose(name) for name in entry.moderated_fields],
    )


def checked_root(root: RootRecord) -> RootRecord:
    if not (radicals := _root(root.radicals)):
        raise Unfit("a root with no radicals", "")
    _small(root.variant, "root variant")
    source = root.source and source_slug(root.source)
    return RootRecord(radicals, root.variant, prose(root.gloss), source)


def checked_affix(affix: AffixRecord) -> AffixRecord:
    _choose(affix.position, Affix.Position.values, "position")
    _choose(affix.source, Affix.Source.values, "affix source")
    text = _fitted(spelling(affix.text), 40, "an affix")
    return replace(affix, text=text, meaning=_fitted(prose(affix.meaning), 200, "a meaning"))


def checked_family(family: FamilyRecord) -> FamilyRecord:
    _choose(family.type, ["", *FamilyType.values], "family type")
    return replace(
        family,
        headword=spelling(family.headword),
        words=list(dict.fromkeys(map(spelling, [family.headword, *family.words]))),
        root=_root(family.root),
        stem=_fitted(prose(family.stem), 100, "a stem"),
    )


def _moment(text: str) -> str:
    try:
        return datetime.fromisoformat(text).astimezone(UTC).isoformat()
    except (ValueError, OverflowError) as error:
        raise Unfit("an impossible date", text) from error


def _root(text: str) -> str:
    return _fitted(normalise_root(text), 40, "a root")


def _fitted(text: str, limit: int, what: str) -> str:
    if len(text) > limit:
        raise Unfit(f"{what} of more than {limit} characters", text)
    return text


def _choose(value: str, choices: Collection[str], what: str) -> None:
    if value not in choices:
        raise Unfit(f"an unknown {what.replace('_', ' ')}", value)


def _small(number: int, what: str) -> None:
    if not 0 <= number <= _LARGEST_SMALL_NUMBER:
        raise Unfit(f"an impossible {what}", "")
