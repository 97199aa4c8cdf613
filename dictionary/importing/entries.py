"""Stage new entries and meanings, and note the changes that existing entries are to get."""

import hashlib
from collections.abc import Sequence
from datetime import datetime
from typing import Any

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import connection, transaction
from django.utils.translation import gettext_noop

from dictionary.formats import Audio, SenseRecord
from dictionary.importing import bulk
from dictionary.importing.forms import State
from dictionary.importing.matching import (
    FIELDS,
    Match,
    Relation,
    is_moderated,
    matches,
    shares_forms,
)
from dictionary.importing.publishing import Revision
from dictionary.importing.staging import Staging
from dictionary.models import Entry, Sense
from dictionary.slugs import free_slugs, plain_slug
from lexicon.chunks import chunks
from lexicon.maltese.roots import root_key
from lexicon.models import Word
from lexicon.progress import Progress

_LONGEST_IPA = 300


def stage_entries(staging: Staging, progress: Progress) -> None:
    done = 0
    for found in matches(staging.spool):
        progress(done / staging.spool.counts["entries"], gettext_noop("Adding entries"))
        done += sum(len(match.places) for match in found)
        _stage_new(staging, [match for match in found if match.relation == Relation.NEW])
        senses = []
        for match in found:
            if match.relation == Relation.SKIPPED:
                staging.report.skip(match.reason, match.record.headword)
                _aim_forms(staging, match, 0, State.CLOSED)
            for entry in match.entries:
                senses += _revise(staging, match, entry)
        Sense.with_staged.bulk_create(senses)
        _retire_starters(staging, found)


def _stage_new(staging: Staging, found: list[Match]) -> None:
    records = [match.record for match in found]
    words: dict[str, int] = {}
    for starter in (False, True):
        headwords = {record.headword for record in records if record.is_starter == starter}
        words |= staging.word_ids(headwords, starter=starter)
    slugs = free_slugs(
        [one.slug or plain_slug(one.headword, one.part_of_speech) for one in records]
    )
    entries = [
        Entry(
            **{name: getattr(record, name) for name in FIELDS},
            batch=staging.batch,
            word_id=words[record.headword],
            slug=slug,
            root_key=root_key(record.root),
            audio=_store(staging, record.audio) if record.audio else "",
            source_id=staging.source_ids.get(record.source or ""),
            external_id=record.external_id if slug == record.slug else match.key,
            moderated_fields=record.moderated_fields,
            is_starter=record.is_starter,
        )
        for match, record, slug in zip(found, records, slugs, strict=True)
    ]
    senses: list[Sense] = []
    moments = []
    with transaction.atomic():
        Entry.with_staged.bulk_create(entries)
        for match, entry in zip(found, entries, strict=True):
            senses += _senses(staging, entry, match.record.senses)
            _aim_forms(staging, match, entry.pk, State.STARTER if entry.is_starter else State.EMPTY)
            if match.record.updated_at:
                moment = datetime.fromisoformat(match.record.updated_at)
                moments.append((entry.pk, str(connection.ops.adapt_datetimefield_value(moment))))
        bulk.update(Entry, "updated_at", moments)
        Sense.with_staged.bulk_create(senses)
    staging.report.added.update(entries=len(entries), meanings=len(senses))


def _revise(staging: Staging, match: Match, entry: Entry) -> list[Sense]:
    """Note an existing entry's changes, and return the meanings that are to replace its own."""
    record, replaces = match.record, match.relation == Relation.STARTER
    changes = match.changes(entry)
    if kept := [name for name in changes if is_moderated(entry, name)]:
        reason = "a value that a moderator has decided"
        staging.report.skip(reason, f"{record.headword}: {kept[0]}", len(kept))
    values: dict[str, Any] = {name: changes[name] for name in changes if name not in kept}
    senses = _senses(staging, entry, values.get("senses", []))
    if "audio" in values:
        values["audio"] = _store(staging, values["audio"])
    if "headword" in values or replaces:
        ids = staging.word_ids([record.headword], starter=record.is_starter)
        if "headword" in values:
            values["headword"] = ids[record.headword]
    source_id = staging.source_ids.get(record.source or "")
    if replaces or (match.relation == Relation.SAME and entry.source_id != source_id):
        values |= {"source_id": source_id, "external_id": match.key, "is_starter": False}
    if record.moderated_fields and (values or "forms" in record.moderated_fields):
        decided = [name for name in record.moderated_fields if name not in entry.moderated_fields]
        values |= {"moderated_fields": decided} if decided else {}
    if values:
        staging.spool.keep("revisions", Revision(entry.pk, values, replaces_forms=replaces))
        staging.report.changed["starter entries replaced" if replaces else "entries"] += 1
    else:
        staging.report.unchanged["entries"] += 1
    state = State.EMPTY if replaces else State.FILLED
    _aim_forms(staging, match, entry.pk, State.MODERATED if is_moderated(entry, "forms") else state)
    return senses


def _retire_starters(staging: Staging, found: list[Match]) -> None:
    """Note the starter entries that have an imported headword as another part of speech."""
    real = [match for match in found if not match.record.is_starter]
    headwords = {match.record.headword for match in real if match.relation != Relation.SKIPPED}
    starters = Entry.objects.filter(is_starter=True, word__text__in=headwords)
    matched = {entry.pk for match in found for entry in match.entries}
    for entry in starters:
        if entry.pk not in matched and not entry.moderated_fields:
            staging.spool.keep("retirements", entry.pk)
            staging.report.changed["starter entries replaced"] += 1


def stage_pronunciations(staging: Staging) -> None:
    for some in chunks(staging.spool.pronunciations()):
        sounds = {headword: _joined(variants) for headword, variants in some}
        words = [pk for (pk,) in bulk.select(Word, ["id"], "text", sounds)]
        entries = Entry.with_staged.filter(word__in=words).select_related("word")
        for entry in entries:
            if entry.ipa:
                staging.report.unchanged["entries"] += 1
            elif is_moderated(entry, "ipa"):
                staging.report.skip("a value that a moderator has decided", f"{entry}: ipa")
            elif ipa := sounds[entry.word.text]:
                staging.spool.keep("revisions", Revision(entry.pk, {"ipa": ipa}))
                staging.report.changed["entries"] += 1
        for headword in sorted(sounds.keys() - {entry.word.text for entry in entries}):
            staging.report.skip("a pronunciation of a word that heads no entry", headword)


def _joined(variants: list[str]) -> str:
    while len(", ".join(variants)) > _LONGEST_IPA:
        variants = variants[: min(len(variants) - 1, _LONGEST_IPA)]
    return ", ".join(variants)


def _aim_forms(staging: Staging, match: Match, entry_id: int, state: State) -> None:
    owners: list[int | str] = [*match.places, match.source_key]
    for owner in owners:
        staging.spool.put("targets", owner, entry_id, int(state), shares_forms(match))


def _senses(staging: Staging, entry: Entry, senses: Sequence[SenseRecord]) -> list[Sense]:
    return [
        Sense(
            batch=staging.batch,
            entry_id=entry.pk,
            position=position,
            gloss=sense.gloss,
            examples=[example._asdict() for example in sense.examples],
        )
        for position, sense in enumerate(senses)
    ]


def _store(staging: Staging, audio: Audio) -> str:
    name = f"{staging.audio_folder}/{hashlib.sha256(audio.content).hexdigest()}{audio.suffix}"
    return default_storage.save(name, ContentFile(audio.content))
