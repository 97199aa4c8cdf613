"""Lay an entry's forms out as tables, from their UniMorph features."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from dictionary.pages.features import (
    ASPECTS,
    GENDERS,
    NUMBERS,
    PERSONS,
    Features,
    Labels,
    describe_features,
)
from lexicon.maltese import collation_key


class Inflected(NamedTuple):
    text: str
    features: str
    is_generated: bool
    is_unassigned: bool


@dataclass(frozen=True)
class Table:
    caption: StrOrPromise
    columns: list[StrOrPromise]
    rows: list[tuple[StrOrPromise, list[list[str]]]]


@dataclass
class Paradigm:
    tables: list[Table] = field(default_factory=list)
    # Forms with their description: those with pronouns attached, and those that fit no table.
    with_pronouns: list[tuple[str, str]] = field(default_factory=list)
    others: list[tuple[str, str]] = field(default_factory=list)
    unassigned: list[str] = field(default_factory=list)
    has_generated: bool = False


_LAYOUTS: dict[str, tuple[StrOrPromise, Labels, Labels]] = {
    "verb": (_("Conjugation"), PERSONS, ASPECTS),
    "negative": (_("Negative"), PERSONS, ASPECTS),
    "nominal": (_("Number and gender"), NUMBERS, {"": _("form"), **GENDERS}),
    "possessed": (_("With a pronoun"), PERSONS, {"": _("form"), **NUMBERS}),
}


def lay_out(forms: Iterable[Inflected]) -> Paradigm:
    paradigm = Paradigm()
    cells: dict[str, dict[tuple[str, str], list[str]]] = defaultdict(lambda: defaultdict(list))
    ordered = sorted(set(forms), key=lambda form: (collation_key(form.text), form.features))
    described = {form.text for form in ordered if form.features}
    for form in ordered:
        paradigm.has_generated |= form.is_generated
        features = Features.parse(form.features)
        if not form.features and form.text in described:
            continue
        if form.is_unassigned:
            paradigm.unassigned.append(form.text)
        elif features.has_objects:
            paradigm.with_pronouns.append((form.text, describe_features(form.features)))
        elif place := _place(features):
            cell = cells[place[0]][place[1:]]
            cell += [form.text] * (form.text not in cell)
        else:
            paradigm.others.append((form.text, describe_features(form.features)))
    paradigm.tables = [_table(name, cells[name]) for name in _LAYOUTS if name in cells]
    return paradigm


def _place(features: Features) -> tuple[str, str, str] | None:
    """Return a form's table, row and column."""
    if features.aspect and features.person:
        return "negative" if features.is_negative else "verb", features.person, features.aspect
    if features.aspect or features.is_negative or features.remarks:
        return None
    if features.possessor:
        return "possessed", features.possessor, features.number
    if features.person:
        return "possessed", features.person, ""
    return ("nominal", features.number, features.gender) if features.number else None


def _table(name: str, cells: dict[tuple[str, str], list[str]]) -> Table:
    caption, row_labels, column_labels = _LAYOUTS[name]
    rows = [row for row in row_labels if any(key[0] == row for key in cells)]
    columns = [column for column in column_labels if any(key[1] == column for key in cells)]
    return Table(
        caption,
        [column_labels[column] for column in columns],
        [(row_labels[row], [cells.get((row, column), []) for column in columns]) for row in rows],
    )
