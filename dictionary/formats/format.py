"""The interface between Nisel and a dictionary format, built in or plugged in."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import IO, Protocol

from dictionary.formats.records import (
    AffixRecord,
    EntryRecord,
    FamilyRecord,
    Record,
    RootRecord,
    SourceRecord,
    WordRecord,
)
from lexicon.errors import InputError
from lexicon.files import Member, Warn, decoded_lines, to_standard_error
from lexicon.files.grids import Cells, grid_of

_MOST_TITLE_ROWS = 5


@dataclass(frozen=True, slots=True)
class Reading:
    """The user's options for reading. ``columns`` maps a table's headings to Nisel's columns."""

    encoding: str | None = None
    warn: Warn = to_standard_error
    columns: Mapping[str, str] = field(default_factory=dict)

    def lines(self, member: Member) -> Iterator[tuple[int, str]]:
        """Yield the number and text of each line that is not empty, in any usual encoding."""
        lines = decoded_lines(member, encoding=self.encoding, warn=self.warn)
        return ((number, line) for number, line in enumerate(lines, 1) if line.strip())

    def rows(
        self, member: Member, fits: Callable[[list[str]], object], *, expected: str
    ) -> Iterator[list[str]]:
        """Yield the rows of a table that has no header. Only a title may fail ``fits``."""

        def rate(rows: list[Cells]) -> float:
            return sum(bool(fits(cells)) for _, cells in rows)

        started = False
        for index, (line, cells) in enumerate(grid_of(member, self.encoding, self.warn, rate)):
            if fits(cells):
                started = True
                yield cells
            elif started or index >= _MOST_TITLE_ROWS:
                raise InputError(f"expected {expected}", member.name, line)
            else:
                self.warn(f"{member.name}, line {line}: taken for a title, and not read")
        if not started:
            raise InputError(f"expected {expected}", member.name)


@dataclass(frozen=True, slots=True)
class Sample:
    """The start of an unpacked file, roughly decoded: enough to tell its format, and no more."""

    name: str
    suffix: str
    head: bytes
    text: str
    rows: list[list[str]]
    reading: Reading

    def share(self, test: Callable[[list[str]], object]) -> float:
        """Return the share of the rows that pass a test."""
        return sum(bool(test(row)) for row in self.rows) / max(len(self.rows), 1)


class Lexicon(Protocol):
    """The published lexicon at one moment. Each method streams, and can be called again."""

    title: str
    date: date

    def sources(self) -> Iterable[SourceRecord]: ...

    def roots(self) -> Iterable[RootRecord]: ...

    def entries(self, *, audio: bool = False) -> Iterable[EntryRecord]:
        """Yield entries in Maltese order, with their senses and forms."""

    def words(self) -> Iterable[WordRecord]:
        """Yield every spelling in Maltese order, headwords and forms among them."""

    def affixes(self) -> Iterable[AffixRecord]: ...

    def families(self) -> Iterable[FamilyRecord]: ...


@dataclass(frozen=True, slots=True, kw_only=True)
class Format:
    """A format that can be imported (``read``), exported (``write``), or both."""

    label: str
    # How sure it is, from 0 to 1, that a file is in this format. The surest format reads it.
    recognise: Callable[[Sample], float] | None = None
    # Bad input raises InputError, or yields Skipped when the rest of the file is still good.
    read: Callable[[Member, Reading], Iterable[Record]] | None = None
    # Whom to credit, when the format belongs to one publisher. Otherwise the file's name serves.
    source: SourceRecord | None = None
    write: Callable[[Lexicon, IO[bytes]], None] | None = None
    # The ending of an exported file's name.
    suffix: str = ".txt"
    # A format of several files writes them as one zip archive, and lists their endings here.
    parts: tuple[str, ...] = ()
