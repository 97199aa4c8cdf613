"""Wiktionary as a tab file: ``headword|form|form``, a tab, and the meanings as HTML."""

import html
import re
from collections.abc import Iterator

from dictionary.formats.conjugation import tagged_forms
from dictionary.formats.format import Format, Reading, Sample
from dictionary.formats.grammar import value_of
from dictionary.formats.records import (
    EntryRecord,
    FormRecord,
    Record,
    RootRecord,
    SenseRecord,
    Skipped,
    SourceRecord,
)
from lexicon.files import Member

_START = re.compile(r'[\t,;]"?<i>[^<]+</i><br><ol><li>')
_PART = re.compile(r"<i>([^<]*)</i>\s*<br ?/?>\s*<ol>")
_TAG = re.compile(r"</?[a-z][^<>]*>")
_LABELS = re.compile(r"\(([^()]*)\)")
# Table captions that the extraction took for part of a form.
_CAPTION = re.compile(r"^(?:instance|unit|verbal) noun ")
_TEMPLATE_DEBRIS = re.compile(r"[{}\[\]<>=]")
_LABELLED_TRAITS = {"transitive", "intransitive", "ditransitive", "reflexive"}


def recognise(sample: Sample) -> float:
    return float(bool(_START.search(sample.text) or sample.share(_is_line) > 0.5))


def _is_line(row: list[str]) -> bool:
    return len(row) > 1 and bool(_PART.match(row[1])) and row[1].endswith("</ol>")


def read(member: Member, reading: Reading) -> Iterator[Record]:
    expected = "a headword, a tab and a whole list of meanings"
    for cells in reading.rows(member, _is_line, expected=expected):
        yield from _records(cells[0].split("|"), cells[1])


def _records(spellings: list[str], body: str) -> Iterator[Record]:
    headword, *others = spellings
    forms = [_CAPTION.sub("", piece.strip()) for text in others for piece in text.split("·")]
    for form in filter(_TEMPLATE_DEBRIS.search, forms):
        yield Skipped("a form that is template debris", form)
    forms = [form for form in dict.fromkeys(forms) if form and not _TEMPLATE_DEBRIS.search(form)]
    pieces = _PART.split(body)
    entries = []
    for name, items in zip(pieces[1::2], pieces[2::2], strict=True):
        texts = (html.unescape(_TAG.sub("", item)).strip() for item in items.split("</li>"))
        glosses = list(filter(None, texts))
        if name == "root":
            yield RootRecord(headword, gloss="\n".join(glosses))
        else:
            part = value_of("part_of_speech", name)
            senses = [SenseRecord(gloss) for gloss in glosses]
            entries.append(EntryRecord(headword, part, senses, traits=_traits(glosses)))
    for entry in entries:
        is_shared = len(entries) > 1
        is_verb = entry.part_of_speech == "verb" and not is_shared
        tagged = tagged_forms(headword, forms) if is_verb else []
        told = {form for form, _ in tagged}
        entry.forms = [FormRecord(*pair) for pair in tagged]
        entry.forms += [
            FormRecord(one, is_unassigned=is_shared) for one in forms if one not in told
        ]
        yield entry


def _traits(glosses: list[str]) -> list[str]:
    """Collect the labels that open the meanings, as in "(transitive, dated) to ring"."""
    labelled = filter(None, map(_LABELS.match, glosses))
    labels = {label.strip() for found in labelled for label in found[1].split(",")}
    return sorted(labels & _LABELLED_TRAITS)


FORMAT = Format(
    label="Wiktionary tab file",
    recognise=recognise,
    read=read,
    source=SourceRecord(
        "wiktionary",
        "Wiktionary",
        "https://en.wiktionary.org/",
        "CC BY-SA 3.0",
        "Wiktionary's contributors, through Vuizur/Wiktionary-Dictionaries.",
    ),
)
