"""The part of a record that a moderator can correct in the preview."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import zip_longest
from typing import Any

from dictionary.formats import AffixRecord, EntryRecord, Record, SenseRecord, Skipped, WordRecord
from dictionary.importing.checking import prose
from dictionary.models import DictionaryImport

KINDS = {EntryRecord: "entry", WordRecord: "word", AffixRecord: "affix"}
ENTRY_FIELDS = ("headword", "part_of_speech", "gender", "root")


def correctable(record: Record) -> dict[str, str]:
    if isinstance(record, EntryRecord):
        values = {name: getattr(record, name)[:500] for name in ENTRY_FIELDS}
        values["senses"] = "\n".join(" ".join(sense.gloss.split()) for sense in record.senses)
    else:
        assert isinstance(record, WordRecord | AffixRecord)
        values = {"headword": record.text[:500]}
    return {name: prose(value) for name, value in values.items()}


class Corrections:
    """Passes a file's records on, as the moderator left them."""

    def __init__(self, upload: DictionaryImport) -> None:
        touched = upload.rows.exclude(correction={}, is_left_out=False)
        self._rows = {(row.kind, row.place): row for row in touched}
        self._places: Counter[str] = Counter()

    def __call__(self, records: Iterator[Record]) -> Iterator[Record]:
        for record in records:
            if kind := KINDS.get(type(record)):
                row = self._rows.get((kind, self._places[kind]))
                self._places[kind] += 1
                if row and row.is_left_out:
                    record = Skipped("left out in the preview", str(row))
                elif row:
                    record = _corrected(record, row.correction)
            yield record


def _corrected(record: Record, correction: dict[str, Any]) -> Record:
    if isinstance(record, WordRecord):
        return record._replace(text=correction["headword"])
    if isinstance(record, AffixRecord):
        return replace(record, text=correction["headword"].strip("-"))
    assert isinstance(record, EntryRecord)
    entry = replace(
        record, **{name: correction[name] for name in ENTRY_FIELDS if name in correction}
    )
    if "senses" in correction:
        glosses = list(filter(str.strip, correction["senses"].splitlines()))
        examples = {" ".join(sense.gloss.split()): sense.examples for sense in record.senses}
        # A reworded meaning keeps the examples of the one in its place.
        entry.senses = [
            SenseRecord(gloss, examples.get(gloss, old.examples if old else []))
            for gloss, old in zip_longest(glosses, record.senses[: len(glosses)])
        ]
    # The uncorrected file must still find this entry, and must not undo the correction.
    if not (record.external_id or record.slug) and {"headword", "part_of_speech"} & {*correction}:
        entry.external_id = f"{record.headword}|{record.part_of_speech}"[:300]
    entry.moderated_fields = sorted({*record.moderated_fields, *correction})
    return entry
