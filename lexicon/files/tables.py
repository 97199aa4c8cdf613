"""Tables with named columns, wherever the header stands and however it is spelled."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, islice

from lexicon.errors import InputError
from lexicon.files import limits
from lexicon.files.damage import Warn, to_standard_error
from lexicon.files.grids import SAMPLE_ROWS, Cells, grid_of
from lexicon.files.sources import Source, members, source_name
from lexicon.files.streams import Member
from lexicon.maltese import normalise_word


@dataclass(frozen=True, slots=True)
class Row:
    """One row. ``cells`` has each column that the file has, under its plain name."""

    source: str
    line: int
    cells: Mapping[str, str]

    def __getitem__(self, column: str) -> str:
        """Return the trimmed cell, which is empty when the file lacks the column."""
        return self.cells.get(column, "")

    def error(self, cause: str) -> InputError:
        """Make an error that names this row's file and line."""
        return InputError(cause, self.source, self.line)

    def word(self, column: str) -> str:
        """Return a cell that must hold a word, normalised."""
        word = checked_word(self[column], self.source, self.line)
        if not word:
            raise self.error(f"the {column} cell is empty")
        return word


def checked_word(text: str, source: str | None = None, line: int | None = None) -> str:
    """Normalise a word, refusing one that is over the limit."""
    word = normalise_word(text)
    if len(word) > limits.WORD_CHARACTERS:
        cause = f"{word[:20]}… is longer than the limit of {limits.WORD_CHARACTERS} letters"
        raise InputError(cause, source, line)
    return word


def column_name(heading: str) -> str:
    """Return the plain name of a heading: ``part_of_speech`` for `` Part of Speech``."""
    return re.sub(r"[\s_-]+", "_", normalise_word(heading).lower().strip("#*:_ "))


def read_table(
    source: Source,
    required: Sequence[str],
    optional: Sequence[str] = (),
    *,
    aliases: Mapping[str, str] | None = None,
    labels: Sequence[str] = (),
    encoding: str | None = None,
    warn: Warn = to_standard_error,
) -> Iterator[Row]:
    """Stream the rows under the first header that has all the required columns.

    Columns are named in lower case with underscores; ``aliases`` maps other headings to them.
    The source may be CSV with any usual separator, TSV or Excel, packed or not. ``labels`` names
    the columns that group rows, where two values that are nearly the same draw a warning.
    """
    columns = Columns(required, optional, aliases or {})
    watchers = [_LabelWatcher(column, warn) for column in labels]
    found = False
    for member in members(source):
        found = True
        for row in table_of(member, columns, encoding, warn):
            for watcher in watchers:
                watcher.see(row)
            yield row
    if not found:
        raise InputError("holds no file", source_name(source))


class _LabelWatcher:
    """Warns, once for a column, of labels such as Anna and anna, or 7 and 7.0."""

    def __init__(self, column: str, warn: Warn) -> None:
        self._column = column
        self._warn: Warn | None = warn
        self._seen: set[str] = set()
        self._spellings: dict[str, str] = {}

    def see(self, row: Row) -> None:
        if (written := row[self._column]) in self._seen:
            return
        self._seen.add(written)
        label = normalise_word(written)
        key = unicodedata.normalize("NFKC", label).casefold().removesuffix(".0").rstrip(".")
        if (first := self._spellings.setdefault(key, label)) != label and self._warn:
            self._warn(str(row.error(f"the {self._column} {label} is kept apart from {first}")))
            self._warn = None


@dataclass(frozen=True, slots=True)
class Columns:
    """The columns that a reader is looking for."""

    required: Sequence[str]
    optional: Sequence[str]
    aliases: Mapping[str, str]

    def names(self, cells: list[str]) -> list[str]:
        plain = [column_name(cell) for cell in cells]
        known = {name.replace("_", ""): name for name in (*self.required, *self.optional)}
        # An alias gives way to the column that it stands for.
        known |= {
            alias.replace("_", ""): name
            for alias, name in self.aliases.items()
            if name not in plain
        }
        return [known.get(name.replace("_", ""), name) for name in plain]

    def fit(self, cells: list[str]) -> float:
        names = set(self.names(cells))
        return len(names & {*self.required}) + len(names & {*self.optional}) / 1000

    def rate(self, rows: list[Cells]) -> float:
        return max((self.fit(cells) for _, cells in rows), default=0)

    def header(self, rows: list[Cells]) -> int | None:
        """Return the index of the header among the first rows."""
        fits = [self.fit(cells) for _, cells in rows]
        best = max(fits, default=0)
        return fits.index(best) if best and best >= len(self.required) else None


def table_of(member: Member, columns: Columns, encoding: str | None, warn: Warn) -> Iterator[Row]:
    """Yield the rows of one unpacked file."""
    grid = grid_of(member, encoding, warn, columns.rate)
    sample = list(islice(grid, SAMPLE_ROWS))
    position = columns.header(sample)
    if position is None:
        raise _no_header(sample, columns, member.name)
    yield from rows_under(
        sample[position], chain(sample[position + 1 :], grid), columns, member.name
    )


def rows_under(header: Cells, body: Iterator[Cells], columns: Columns, name: str) -> Iterator[Row]:
    """Name the cells of each row after the header's."""
    names = columns.names(header[1])
    for column in (*columns.required, *columns.optional):
        if names.count(column) > 1:
            raise InputError(f"two columns are headed {column}", name, header[0])
    for line, cells in body:
        if cells == header[1] and len(cells) > 1:
            continue  # Joined files repeat their header.
        if any(cells[len(names) :]):
            cause = (
                f"{len(cells)} cells, but the header has {len(names)}; "
                "put quotation marks round a cell that holds the separator"
            )
            raise InputError(cause, name, line)
        cells += [""] * (len(names) - len(cells))
        yield Row(name, line, dict(zip(names, cells, strict=False)))


def _no_header(sample: list[Cells], columns: Columns, name: str) -> InputError:
    wanted = ", ".join(columns.required or columns.optional)
    if not sample:
        return InputError(f"empty; it needs a header with the columns {wanted}", name)
    line, nearest = max(sample, key=lambda row: columns.fit(row[1]))
    missing = [column for column in columns.required if column not in columns.names(nearest)]
    if len(missing) == len(columns.required):
        return InputError(f"no header; it needs one with the columns {wanted}", name, line)
    return InputError(f"the header lacks {', '.join(missing)}; it needs {wanted}", name, line)
