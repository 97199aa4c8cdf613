"""The one step in which an import becomes visible, with its changes to existing rows."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from django.utils import timezone

from dictionary.importing import bulk
from dictionary.importing.matching import is_moderated
from dictionary.importing.staging import Staging
from dictionary.importing.withdrawals import withdrawn
from dictionary.models import Entry, Form, Root, Sense, Source
from lexicon.amendments.publishing import take_turn
from lexicon.chunks import chunks
from lexicon.maltese.roots import root_key
from lexicon.models import Affix, Cluster, Word


@dataclass(slots=True)
class Revision:
    """New values for an existing entry. With "senses" among them, the staged ones take over."""

    entry_id: int
    values: dict[str, Any]
    replaces_forms: bool = False


def publish(staging: Staging) -> None:
    """Call this inside a transaction. A moderator's edit made during the import still wins."""
    take_turn()
    spool, batch = staging.spool, staging.batch
    for revisions in chunks(spool.kept("revisions")):
        _revise(staging, revisions)
    decided = _drop_forms_of_decided_entries(staging)
    for ids in chunks(spool.kept("superseded forms")):
        Form.with_staged.filter(pk__in=ids).exclude(entry__in=decided).delete()
    for ids in chunks(spool.kept("retirements")):
        Entry.objects.filter(pk__in=ids, is_starter=True, moderated_fields=[]).delete()
    for ids in chunks(staging.claimed_words):
        Word.with_staged.filter(pk__in=ids).update(is_starter=False)
    for counts in spool.kept("frequencies"):
        bulk.update(Word, "frequency", counts)
    _add_roots(staging)
    _add_affixes(staging)
    _complete_sources(staging)
    batch.published_at = timezone.now()
    batch.save()
    staged = (Source, Root, Affix, Cluster, Word, Entry, Sense, Form)
    if not any(model.with_staged.filter(batch=batch).exists() for model in staged):
        batch.delete()


def _complete_sources(staging: Staging) -> None:
    """Fill the blanks of known sources. What is already said of one stands."""
    spool = staging.spool
    for slug, source in spool.sources.items():
        for name in ("url", "licence", "credit"):
            if value := getattr(source, name):
                Source.with_staged.filter(slug=slug, **{name: ""}).update(**{name: value})
    Source.with_staged.filter(slug__in=spool.renamed.values()).update(fingerprint=spool.fingerprint)


def _revise(staging: Staging, revisions: list[Revision]) -> None:
    ids = [revision.entry_id for revision in revisions]
    entries = Entry.with_staged.select_for_update().in_bulk(ids)
    columns: dict[str, list[tuple[int, Any]]] = defaultdict(list)
    replaced_senses: list[int] = []
    kept_senses: list[int] = []
    replaced_forms: list[int] = []
    for revision in revisions:
        if not (entry := entries.get(revision.entry_id)):
            continue
        for name, value in revision.values.items():
            if name == "senses":
                (kept_senses if is_moderated(entry, name) else replaced_senses).append(entry.pk)
            elif name == "moderated_fields":
                columns[name].append((entry.pk, sorted({*entry.moderated_fields, *value})))
            elif not is_moderated(entry, name):
                columns["word_id" if name == "headword" else name].append((entry.pk, value))
                if name == "root":
                    columns["root_key"].append((entry.pk, root_key(value)))
        if revision.replaces_forms and not is_moderated(entry, "forms"):
            replaced_forms.append(entry.pk)
    for name, rows in columns.items():
        bulk.update(Entry, name, rows)
    Entry.with_staged.filter(pk__in=ids).update(updated_at=timezone.now())
    Sense.with_staged.filter(entry__in=replaced_senses).exclude(batch=staging.batch).delete()
    Sense.with_staged.filter(entry__in=kept_senses, batch=staging.batch).delete()
    Form.with_staged.filter(entry__in=replaced_forms).exclude(batch=staging.batch).delete()


def _drop_forms_of_decided_entries(staging: Staging) -> list[int]:
    """Drop the staged forms of entries whose forms a moderator decided while they were staged."""
    edited = Entry.objects.exclude(moderated_fields=[]).values_list("pk", "moderated_fields")
    corrected = {
        revision.entry_id
        for revision in staging.spool.kept("revisions")
        if "forms" in revision.values.get("moderated_fields", [])
    }
    decided = [pk for pk, names in edited if "forms" in names and pk not in corrected]
    for ids in chunks(decided):
        Form.with_staged.filter(entry__in=ids, batch=staging.batch).delete()
    return decided


def _add_roots(staging: Staging) -> None:
    for some in chunks(staging.spool.kept("roots")):
        given = {f"{root.radicals}:{root.variant}": root for root in some}
        stored = Root.with_staged.filter(radicals__in=[root.radicals for root in some])
        held = {f"{root.radicals}:{root.variant}": root for root in stored}
        gone = withdrawn(Root, given)
        new = []
        for key, root in given.items():
            values = {"gloss": root.gloss, "source_id": staging.source_ids.get(root.source)}
            if key in held and root.gloss and not held[key].gloss:
                Root.with_staged.filter(pk=held[key].pk).update(**values)
                staging.report.changed["roots"] += 1
            elif key in held:
                staging.report.unchanged["roots"] += 1
            elif key in gone:
                staging.report.skip("a root that a moderator deleted", root.radicals)
            else:
                names = {"radicals": root.radicals, "key": root_key(root.radicals)}
                new.append(Root(**names, **values, variant=root.variant, batch=staging.batch))
        staging.report.added["roots"] += len(Root.with_staged.bulk_create(new))


def _add_affixes(staging: Staging) -> None:
    for some in chunks(staging.spool.kept("affixes")):
        given = {f"{affix.position}:{affix.text}": affix for affix in some}
        stored = Affix.with_staged.filter(text__in=[affix.text for affix in some])
        held = {f"{affix.position}:{affix.text}" for affix in stored}
        gone = withdrawn(Affix, given.keys() - held)
        for key in gone:
            staging.report.skip("an affix that a moderator deleted", given[key].text)
        new = [affix for key, affix in given.items() if key not in held | gone]
        rows = [(affix.text, affix.position, affix.source, affix.meaning) for affix in new]
        bulk.insert(Affix, ["text", "position", "source", "meaning"], rows, batch=staging.batch)
        staging.report.added["affixes"] += len(new)
        staging.report.unchanged["affixes"] += len(held & given.keys())
