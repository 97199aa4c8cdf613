"""A file's records, checked and set aside on disk.

So a bad file fails before the site is touched, forms may come before their entries, and memory
does not grow with the file.
"""

import hashlib
import pickle
import sqlite3
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import groupby
from operator import itemgetter
from typing import Any

from django.utils.translation import gettext_noop

from dictionary.formats import (
    AffixRecord,
    EntryRecord,
    FamilyRecord,
    FormRecord,
    LooseForm,
    Pronunciation,
    Record,
    RootRecord,
    Skipped,
    SourceRecord,
    WordRecord,
)
from dictionary.importing import checking
from dictionary.importing.report import Report
from lexicon.progress import Progress

_BUFFER_ROWS = 5_000
_LARGEST_COUNT = 10**15
# A form's owner is an entry's place in the file, or "source:external id". Forms are so many that
# a row holds a run of them.
_TABLES = {
    "records": "kind, key, record",
    "forms": "owner, size, example, run",
    "words": "text, frequency, is_starter",
    "sounds": "headword, ipa",
    "targets": "owner, entry, state, is_shared",
}


class Spool:
    def __init__(self, report: Report, *, starter: bool) -> None:
        self.report = report
        self.starter = starter
        self.sources: dict[str, SourceRecord] = {}
        # The slugs that records were given, and the final ones for those that were provisional.
        self.cited: set[str] = set()
        self.renamed: dict[str, str] = {}
        self.counts: Counter[str] = Counter()
        self._buffers: dict[str, list[tuple[Any, ...]]] = {table: [] for table in _TABLES}
        self._forms: dict[int | str, list[tuple[str, str, bool, bool]]] = defaultdict(list)
        self._digest = hashlib.sha256()
        # With no name, SQLite uses a temporary file that not even a killed process leaves behind.
        self._database = sqlite3.connect("")
        self._database.execute("PRAGMA journal_mode=OFF")
        self._database.execute("PRAGMA cache_size=-32000")
        for table, columns in _TABLES.items():
            self._database.execute(f"CREATE TABLE {table} ({columns})")

    def close(self) -> None:
        self._database.close()

    @property
    def fingerprint(self) -> str:
        """Identify the entries, whatever the file is called and however it was saved."""
        return self._digest.hexdigest() if self.counts["entries"] else ""

    def fill(self, records: Iterable[Record], source: str, progress: Progress) -> None:
        """Take one file's records. ``source`` is the slug for those that name none."""
        for number, record in enumerate(records):
            if number % _BUFFER_ROWS == 0:
                progress(0, gettext_noop("Reading the file"))
            try:
                self._take(record, source)
            except checking.Unfit as error:
                self.report.skip(*error.args)

    def _take(self, record: Record, source: str) -> None:
        if isinstance(record, LooseForm):
            self._take_form(f"{source}:{record.external_id}", record.form)
        elif isinstance(record, WordRecord):
            frequency = min(max(record.frequency, 0), _LARGEST_COUNT)
            starter = record.is_starter or self.starter
            self.put("words", checking.spelling(record.text), frequency, starter)
        elif isinstance(record, EntryRecord):
            self._take_entry(record, source)
        elif isinstance(record, Skipped):
            self.report.skip(*record)
        elif isinstance(record, Pronunciation):
            self.put("sounds", checking.spelling(record.headword), checking.prose(record.ipa))
        elif isinstance(record, SourceRecord):
            checked = checking.checked_source(record)
            self.sources[checked.slug] = checked
        elif isinstance(record, RootRecord):
            root = checking.checked_root(record)
            root.source = source if root.source is None else root.source
            self.cited.add(root.source)
            self.keep("roots", root)
        elif isinstance(record, AffixRecord):
            self.keep("affixes", checking.checked_affix(record))
        elif isinstance(record, FamilyRecord):
            family = checking.checked_family(record)
            family.is_starter |= self.starter
            self.keep("families", family)
        else:
            raise TypeError(f"a format's reader yielded {type(record).__name__}, not a record")

    def _take_entry(self, entry: EntryRecord, source: str) -> None:
        place = self.counts["places"]
        self.counts["places"] += 1
        entry = checking.checked_entry(entry)
        glosses = [sense.gloss for sense in entry.senses]
        self._digest.update(repr((entry.headword, entry.part_of_speech, glosses)).encode())
        forms, entry.forms = entry.forms, []
        entry.source = source if entry.source is None else entry.source
        self.cited.add(entry.source)
        entry.is_starter |= self.starter
        self.keep("entries", (place, entry), key=entry.headword)
        for form in forms:
            try:
                self._take_form(place, form)
            except checking.Unfit as error:
                self.report.skip(*error.args)

    def _take_form(self, owner: int | str, form: FormRecord) -> None:
        text, tags, is_generated, is_unassigned = form
        text, tags = checking.spelling(text), checking.features(tags)
        self._forms[owner].append((text, tags, is_generated, is_unassigned))
        self.counts["forms"] += 1
        if self.counts["forms"] % _BUFFER_ROWS == 0:
            self._flush()

    def name_source(self, provisional: str, source: SourceRecord) -> None:
        self.renamed[provisional] = source.slug
        self.sources.setdefault(source.slug, source)
        self.query(
            "UPDATE forms SET owner = ? || substr(owner, ?) WHERE substr(owner, 1, ?) = ?",
            *(source.slug, len(provisional) + 1, len(provisional) + 1, f"{provisional}:"),
        )

    def is_empty(self) -> bool:
        return not any(map(self.size, _TABLES))

    def put(self, table: str, *row: Any) -> None:
        buffer = self._buffers[table]
        buffer.append(row)
        if len(buffer) >= _BUFFER_ROWS:
            self._flush()

    def keep(self, kind: str, record: Any, key: str = "") -> None:
        self.counts[kind] += 1
        self.put("records", kind, key, pickle.dumps(record))
        if self.counts[kind] % 100 == 0:  # An entry may bring its audio.
            self._flush()

    def kept(self, kind: str) -> Iterator[Any]:
        """Yield the records of one kind, by key and then in the file's order."""
        rows = self.query("SELECT record FROM records WHERE kind = ? ORDER BY key, rowid", kind)
        return (pickle.loads(record) for (record,) in rows)

    def homographs(self) -> Iterator[list[tuple[int, EntryRecord]]]:
        """Yield the entries of each headword together, each with its place in the file."""
        for _, group in groupby(self.kept("entries"), lambda pair: pair[1].headword):
            entries = list(group)
            for _, entry in entries:
                entry.source = self.renamed.get(entry.source, entry.source)
            yield entries

    def pronunciations(self) -> Iterator[tuple[str, list[str]]]:
        rows = self.query("SELECT headword, ipa FROM sounds ORDER BY headword, rowid")
        for headword, group in groupby(rows, itemgetter(0)):
            yield headword, list(dict.fromkeys(ipa for _, ipa in group))

    def aimed_forms(self, *, but_state: int) -> Iterator[list[tuple[Any, ...]]]:
        """Yield the forms of each target entry, each as the entry, its state and its own fields."""
        runs = self.query(
            "SELECT entry, state, is_shared, run FROM forms CROSS JOIN targets USING (owner) "
            "WHERE state != ? ORDER BY entry, forms.rowid",
            but_state,
        )
        for entry, group in groupby(runs, itemgetter(0)):
            yield [
                (entry, state, text, tags, is_generated, bool(is_unassigned or is_shared))
                for _, state, is_shared, run in group
                for text, tags, is_generated, is_unassigned in pickle.loads(run)
            ]

    def size(self, table: str) -> int:
        self._flush()
        return self.counts[table]

    def query(self, sql: str, *parameters: Any) -> sqlite3.Cursor:
        self._flush()
        return self._database.execute(sql, parameters)

    def _flush(self) -> None:
        runs = (
            (owner, len(run), run[0][0], pickle.dumps(run)) for owner, run in self._forms.items()
        )
        self._database.executemany("INSERT INTO forms VALUES (?, ?, ?, ?)", runs)
        self._forms.clear()
        for table, rows in self._buffers.items():
            if rows:
                marks = ", ".join("?" * len(rows[0]))
                self._database.executemany(f"INSERT INTO {table} VALUES ({marks})", rows)
                self.counts[table] += len(rows)
                rows.clear()
