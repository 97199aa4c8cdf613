"""Decide what each of a file's entries is to the lexicon. Nothing is written here."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from enum import StrEnum
from itertools import chain
from operator import attrgetter
from typing import Any

from django.db.models import Q

from dictionary.formats import EntryRecord, Example, SenseRecord
from dictionary.formats.grammar import ATTRIBUTES
from dictionary.importing import bulk
from dictionary.importing.spool import Spool
from dictionary.importing.withdrawals import ANY_SOURCE, withdrawn
from dictionary.models import Entry, Sense
from lexicon.chunks import chunks
from lexicon.models import Word

FIELDS = (*ATTRIBUTES, "traits", "root", "root_variant", "derived_form", "ipa")
_HEADWORDS_AT_ONCE = 250
_DELETED = "an entry that a moderator deleted"

Senses = dict[int, list[SenseRecord]]


class Relation(StrEnum):
    NEW = "new"
    SAME = "same"  # It came from this source before, and takes what the file now says.
    TWIN = "twin"  # Another source has it, and only its blanks are filled.
    STARTER = "starter"  # It takes the place and address of a starter entry.
    SKIPPED = "skipped"


@dataclass
class Match:
    record: EntryRecord
    # Where the file has it. Rows for one entry are merged, so there may be several places.
    places: list[int]
    # What identifies it within its source.
    key: str = ""
    relation: Relation = Relation.NEW
    entries: list[Entry] = field(default_factory=list)
    held_senses: Senses = field(default_factory=dict)
    reason: str = ""

    @property
    def source_key(self) -> str:
        return f"{self.record.source}:{self.key}"

    @property
    def bare_key(self) -> str:
        """Identify, in any source, the entry that a record with no id or meanings adds to."""
        record = self.record
        is_bare = not (record.senses or record.external_id or record.slug)
        return f"{ANY_SOURCE}:{self.key}" if is_bare else ""

    def changes(self, entry: Entry) -> dict[str, Any]:
        """Return the values, senses among them, in which the file differs and may prevail."""
        held = {name: getattr(entry, name) for name in FIELDS}
        held |= {"headword": entry.word.text, "senses": self.held_senses[entry.pk]}
        given = {name: getattr(self.record, name) for name in held}
        if not any(sense.examples for sense in given["senses"]):
            held["senses"] = [SenseRecord(sense.gloss) for sense in held["senses"]]
        if self.relation != Relation.STARTER:
            given = {name: value for name, value in given.items() if value}
        if self.relation == Relation.TWIN:
            given = {name: value for name, value in given.items() if not held[name]}
        if given.get("root", held["root"]) != self.record.root:
            given.pop("root_variant", None)
        elif "root" in given:
            given["root_variant"] = self.record.root_variant
        changes = {name: value for name, value in given.items() if value != held[name]}
        if self.record.audio and not entry.audio:
            changes["audio"] = self.record.audio
        return changes


def is_moderated(entry: Entry, name: str) -> bool:
    names = {"headword": {"headword", "word"}, "root_variant": {"root_variant", "root"}}
    return not names.get(name, {name}).isdisjoint(entry.moderated_fields)


def matches(spool: Spool) -> Iterator[list[Match]]:
    """Yield the file's entries a few hundred at a time, each with its relation to the lexicon."""
    seen: set[int] = set()
    for groups in chunks(spool.homographs(), _HEADWORDS_AT_ONCE):
        found = [match for group in groups for match in _merged(group)]
        _relate(found, seen)
        yield found


def _merged(homographs: list[tuple[int, EntryRecord]]) -> list[Match]:
    """Join the rows that are one entry, as when a table gives each meaning a row."""
    merged: dict[tuple[str | None, str], list[Match]] = defaultdict(list)
    for place, record in homographs:
        given = record.external_id or (record.slug and f"@{record.slug}")
        key = given or f"{record.headword}|{record.part_of_speech}"
        alike = merged[record.source, key]
        match = next((one for one in alike if given or _agree(one.record, record)), None)
        if match is None:
            alike.append(Match(record, [place], f"{key}|{len(alike) + 1}" if alike else key))
            continue
        match.places.append(place)
        for new in record.senses:
            if old := next((one for one in match.record.senses if one.gloss == new.gloss), None):
                old.examples += [one for one in new.examples if one not in old.examples]
            else:
                match.record.senses.append(new)
        for name in (*FIELDS, "moderated_fields"):
            setattr(match.record, name, getattr(match.record, name) or getattr(record, name))
    return [match for alike in merged.values() for match in alike]


def _agree(one: EntryRecord, other: EntryRecord) -> bool:
    names = ("root", "root_variant", "gender", "derived_form", "origin")
    pairs = [(getattr(one, name), getattr(other, name)) for name in names]
    return all(first == second for first, second in pairs if first and second)


def _relate(found: list[Match], seen: set[int]) -> None:
    """``seen`` holds the entries that earlier rows of the file have claimed as their own."""
    named = Q(external_id__in=[match.key for match in found])
    named |= Q(slug__in=[match.record.slug for match in found if match.record.slug])
    entries = Entry.objects.select_related("word", "source")
    by_key: dict[str, Entry] = {}
    for entry in sorted(entries.filter(named), key=attrgetter("pk"), reverse=True):
        source = entry.source.slug if entry.source else ""
        by_key[f"{source}:{entry.external_id}"] = by_key[f"{source}:@{entry.slug}"] = entry
        by_key[f"{ANY_SOURCE}:{entry.external_id}"] = entry
    by_word = defaultdict(list)
    headwords = {match.record.headword for match in found}
    words = [pk for (pk,) in bulk.select(Word, ["id"], "text", headwords)]
    for entry in sorted(entries.filter(word__in=words), key=attrgetter("pk")):
        by_word[entry.word.text].append(entry)
    gone = withdrawn(Entry, (key for one in found for key in (one.source_key, one.bare_key)))
    senses = senses_of({entry.pk for entry in chain(by_key.values(), *by_word.values())})

    for match in found:
        match.held_senses = senses
        if (own := by_key.get(match.source_key)) and own.pk not in seen:
            # An export that comes back leaves starter data what it was.
            match.record.is_starter |= own.is_starter and bool(match.record.slug)
            replaces = own.is_starter and not match.record.is_starter
            match.relation, match.entries = Relation.STARTER if replaces else Relation.SAME, [own]
            seen.add(own.pk)
        elif own:
            match.relation, match.reason = Relation.SKIPPED, "an entry whose id is used twice"
        elif match.source_key in gone:
            match.relation, match.reason = Relation.SKIPPED, _DELETED
    for match in found:
        if match.relation == Relation.NEW:
            _relate_by_headword(match, by_word[match.record.headword], seen)
        if match.relation == Relation.NEW and match.bare_key:
            if respelt := by_key.get(match.bare_key):
                match.relation, match.entries = Relation.TWIN, [respelt]
            elif match.bare_key in gone:
                match.relation, match.reason = Relation.SKIPPED, _DELETED


def _relate_by_headword(match: Match, homographs: list[Entry], seen: set[int]) -> None:
    record, senses = match.record, match.held_senses
    real = [entry for entry in homographs if not entry.is_starter]
    if record.is_starter:
        if real:
            match.relation, match.reason = Relation.SKIPPED, "starter data for a word that is there"
        return
    alike = [entry for entry in real if record.part_of_speech in ("", entry.part_of_speech)]
    free = [entry for entry in homographs if entry.pk not in seen]
    free = [entry for entry in free if entry.part_of_speech == record.part_of_speech]
    if not record.external_id:
        glosses = _glosses(record.senses)
        twins = [entry for entry in alike if glosses in ([], _glosses(senses[entry.pk]))]
        if twins := [
            entry for entry in twins if entry.root in ("", record.root) or not record.root
        ]:
            match.relation, match.entries = Relation.TWIN, twins
            return
    for entry in free:
        # An entry with forms and no meanings, as UniMorph makes, is waiting for this one.
        waiting = record.senses and not senses[entry.pk] and _has_no_id(entry)
        if entry.is_starter or waiting:
            match.relation = Relation.STARTER if entry.is_starter else Relation.SAME
            match.entries = [entry]
            seen.add(entry.pk)
            return


def _has_no_id(entry: Entry) -> bool:
    return entry.external_id == f"{entry.word.text}|{entry.part_of_speech}"


def shares_forms(match: Match) -> bool:
    """Say whether the file's forms fit several homographs of one source."""
    return max(Counter(entry.source_id for entry in match.entries).values(), default=0) > 1


def _glosses(senses: list[SenseRecord]) -> list[str]:
    return [sense.gloss for sense in senses]


def senses_of(entry_ids: Iterable[int]) -> Senses:
    """Load the published meanings of entries. This is ten times as fast as a prefetch."""
    senses: Senses = defaultdict(list)
    for some in chunks(entry_ids):
        rows = Sense.objects.filter(entry__in=some).values_list("entry", "gloss", "examples")
        for entry_id, gloss, stored in rows:
            examples = [Example(one.get("text", ""), one.get("translation", "")) for one in stored]
            senses[entry_id].append(SenseRecord(gloss, examples))
    return senses
