"""What an import would do, row by row, without doing it."""

from collections import Counter
from collections.abc import Iterator

from django.utils.translation import gettext_noop

from dictionary.formats import AffixRecord, Record
from dictionary.importing import bulk
from dictionary.importing.corrections import KINDS, correctable
from dictionary.importing.matching import Match, Relation, is_moderated, matches
from dictionary.importing.spool import Spool
from dictionary.models import DictionaryImport, PreviewRow
from lexicon.chunks import chunks
from lexicon.maltese import fold, normalise_word
from lexicon.models import Affix, Word
from lexicon.progress import Progress

Outcome = PreviewRow.Outcome

# Rows past these are imported, but not listed.
MOST_ROWS = {"entry": 50_000, "word": 10_000, "affix": 10_000}


class Preview:
    """Notes a file's correctable records as they pass, then stores each with its outcome."""

    def __init__(self, upload: DictionaryImport) -> None:
        self.upload = upload
        self._rows: dict[tuple[str, int], PreviewRow] = {}
        self._places: Counter[str] = Counter()

    def __call__(self, records: Iterator[Record]) -> Iterator[Record]:
        for record in records:
            if (kind := KINDS.get(type(record))) and self._places[kind] < MOST_ROWS[kind]:
                values = correctable(record)
                if isinstance(record, AffixRecord):
                    values["position"] = record.position
                self._rows[kind, self._places[kind]] = PreviewRow(
                    upload_id=self.upload.pk,
                    kind=kind,
                    place=self._places[kind],
                    folded=fold(values["headword"]),
                    values=values,
                    outcome=Outcome.SKIPPED,
                )
                self._places[kind] += 1
            yield record

    def store(self, spool: Spool, progress: Progress) -> dict[str, int]:
        """Replace the stored rows, and return how many entries have each outcome."""
        outcomes: Counter[str] = Counter()
        for found in matches(spool):
            progress(
                outcomes.total() / spool.counts["entries"],
                gettext_noop("Comparing with the dictionary"),
            )
            for match in found:
                outcome = _outcome(match)
                outcomes[outcome.value] += 1
                if match.reason:
                    spool.report.skip(match.reason, match.record.headword)
                for place in match.places:
                    if row := self._rows.get(("entry", place)):
                        row.outcome = outcome
        self._judge_listed()
        self._keep_corrections()
        bulk.delete(PreviewRow, "upload_id", self.upload.pk)
        for rows in chunks(self._rows.values(), 1_000):
            progress(1, gettext_noop("Comparing with the dictionary"))
            PreviewRow.objects.bulk_create(rows)
        return dict(outcomes)

    def _judge_listed(self) -> None:
        listed = [
            (row, normalise_word(str(row))) for row in self._rows.values() if row.kind != "entry"
        ]
        words = bulk.select(Word, ["text"], "text", (text for _, text in listed))
        held = {(text, None) for (text,) in words} | {
            *Affix.objects.values_list("text", "position")
        }
        for row, text in listed:
            is_held = (text, row.values.get("position")) in held
            row.outcome = Outcome.UNCHANGED if is_held else Outcome.NEW

    def _keep_corrections(self) -> None:
        """Carry corrections over from the last preview, where the row still reads the same."""
        for old in self.upload.rows.exclude(correction={}, is_left_out=False):
            if (row := self._rows.get((old.kind, old.place))) and row.values == old.values:
                row.correction, row.is_left_out = old.correction, old.is_left_out


def _outcome(match: Match) -> PreviewRow.Outcome:
    if match.relation == Relation.NEW:
        return Outcome.NEW
    if match.relation == Relation.SKIPPED:
        return Outcome.SKIPPED
    changes = (
        name for one in match.entries for name in match.changes(one) if not is_moderated(one, name)
    )
    is_changed = match.relation == Relation.STARTER or any(changes)
    return Outcome.CHANGED if is_changed else Outcome.UNCHANGED
