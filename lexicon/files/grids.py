"""Rows of cells, from separated text or a spreadsheet, before anything is known of a header."""

import csv
import io
import re
import zipfile
from collections import Counter, deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice

from lexicon.errors import InputError
from lexicon.files import limits
from lexicon.files.damage import Warn, to_standard_error
from lexicon.files.output import unescape_cell
from lexicon.files.sources import ZIP_MAGIC, Source, open_bytes
from lexicon.files.spreadsheets import read_sheets
from lexicon.files.streams import Member
from lexicon.files.text import OLD_OFFICE_MAGIC, visible_lines

# A row's line number and its cells.
Cells = tuple[int, list[str]]
# Rates how well the first rows look when they are read one way; higher is better.
Rating = Callable[[list[Cells]], float]

SAMPLE_ROWS = 100
_SEPARATORS = "\t,;|"
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t]*')
# A table copied from a Markdown page or a chat comes between two of these.
_FENCE = re.compile(r"```\w*")
_LONGEST_CELL_LINES = 1_000

csv.field_size_limit(limits.LINE_CHARACTERS)


def read_grid(
    source: Source, *, encoding: str | None = None, warn: Warn = to_standard_error
) -> Iterator[Cells]:
    """Yield the line number and trimmed cells of each row that is not empty."""
    with open_bytes(source) as member:
        yield from grid_of(member, encoding, warn, regularity)


def regularity(rows: list[Cells]) -> float:
    """Rate rows by how many share a width of two cells or more."""
    widths = Counter(len(cells) for _, cells in rows if len(cells) > 1)
    return max(widths.values(), default=0)


def grid_of(member: Member, encoding: str | None, warn: Warn, rate: Rating) -> Iterator[Cells]:
    """Read a file with the separator, or from the sheet, that rates best."""
    if member.head.startswith((*ZIP_MAGIC, OLD_OFFICE_MAGIC)):
        member = Member(member.name, member.head, io.BytesIO(member.read()))
        if not _is_word_document(member):
            return _best_sheet(member, warn, rate)
    lines = visible_lines(member, encoding, warn)
    sample = list(islice(lines, SAMPLE_ROWS))
    if sample and (declared := _SEPARATOR_LINE.fullmatch(sample[0])):
        separator, sample[0] = declared[1], ""
    else:
        separator = max(_SEPARATORS, key=lambda sign: rate(_trial(sample, sign)))
    return _tidy(_records(chain(sample, lines), separator, member.name))


def _is_word_document(member: Member) -> bool:
    found = member.head.startswith(ZIP_MAGIC) and (
        "word/document.xml" in zipfile.ZipFile(member.stream).namelist()
    )
    member.stream.seek(0)
    return found


def _trial(sample: list[str], separator: str) -> list[Cells]:
    rows: list[Cells] = []
    # The rows before a fault are enough to rate; the real reading reports it.
    with suppress(InputError):
        rows.extend(_tidy(_records(sample, separator, "")))
    return rows


def _records(lines: Iterable[str], separator: str, name: str) -> Iterator[Cells]:
    numbered = enumerate(lines, 1)
    returned: deque[tuple[int, str]] = deque()

    def take() -> tuple[int, str] | None:
        return returned.popleft() if returned else next(numbered, None)

    def continued(first: str, borrowed: list[tuple[int, str]]) -> Iterator[str]:
        yield first + "\n"
        while len(borrowed) < _LONGEST_CELL_LINES and (following := take()):
            borrowed.append(following)
            yield following[1] + "\n"

    for number, line in iter(take, None):
        if '"' not in line:
            yield number, line.split(separator)
            continue
        borrowed: list[tuple[int, str]] = []
        text = continued(line, borrowed)
        try:
            cells = next(csv.reader(text, delimiter=separator, skipinitialspace=True, strict=True))
        except csv.Error as error:
            # A title may be punctuated anyhow.
            if separator != "\t" and number > 1:
                cause = "a quotation mark is not closed, or text follows the closing one"
                raise InputError(cause, name, number) from error
            cells = []
        # Tab files are often written with no quoting, so a mark there may be just a mark.
        if not cells or (separator == "\t" and borrowed and any("\t" in cell for cell in cells)):
            returned.extendleft(reversed(borrowed))
            cells = line.split(separator)
        yield number, cells


def _tidy(rows: Iterable[Cells]) -> Iterator[Cells]:
    for number, raw in rows:
        cells = [unescape_cell(cell.strip()) for cell in raw]
        if any(cells) and not (len(cells) == 1 and _FENCE.fullmatch(cells[0])):
            yield number, cells


def _best_sheet(member: Member, warn: Warn, rate: Rating) -> Iterator[Cells]:
    tidied = {title: list(_tidy(enumerate(rows, 1))) for title, rows in read_sheets(member)}
    sheets = {title: rows for title, rows in tidied.items() if rows}
    if not sheets:
        return iter([])
    best = max(sheets, key=lambda title: rate(sheets[title][:SAMPLE_ROWS]))
    if len(sheets) > 1:
        warn(f"{member.name}: of {len(sheets)} sheets, only {best!r} was read")
    return iter(sheets[best])
