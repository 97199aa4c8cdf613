"""The cells of Excel and OpenDocument workbooks, as text."""

import re
import unicodedata
import zipfile
from collections.abc import Iterator
from functools import reduce

from lexicon.errors import InputError
from lexicon.files import limits
from lexicon.files.sources import ZIP_MAGIC
from lexicon.files.streams import Member, reporting_damage

# A cell that holds something; formatted empty cells close themselves, and cost nothing.
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c\s[^>]*?\br="([A-Za-z]{1,9})(\d{1,12})"[^>]*(?<!/)>')


def read_sheets(member: Member) -> Iterator[tuple[str, list[list[str]]]]:
    """Yield each sheet's title and rows, from the first row on. The stream must be seekable."""
    from python_calamine import CalamineWorkbook

    if member.head.startswith(ZIP_MAGIC):
        _check_extent(member)
    try:
        workbook = CalamineWorkbook.from_filelike(member.stream)
        sheets = [
            (title, workbook.get_sheet_by_name(title).to_python(skip_empty_area=False))
            for title in workbook.sheet_names
        ]
    except BaseException as error:
        # The reader is written in Rust, and its panics are not ordinary exceptions.
        if not isinstance(error, Exception) and type(error).__name__ != "PanicException":
            raise
        raise InputError(f"the spreadsheet cannot be read ({error})", member.name) from error
    for title, rows in sheets:
        yield title, [[_shown(value) for value in row] for row in rows]


def _check_extent(member: Member) -> None:
    with reporting_damage(member.name):
        archive = zipfile.ZipFile(member.stream)
        if sum(entry.file_size for entry in archive.infolist()) > limits.DOCUMENT_BYTES:
            limit = limits.in_units(limits.DOCUMENT_BYTES)
            raise InputError(f"unpacks to more than the limit of {limit}", member.name)
        for name in archive.namelist():
            if "worksheets/" in name and _extent(archive.read(name)) > limits.SHEET_CELLS:
                cause = (
                    f"a sheet spans more than the limit of {limits.SHEET_CELLS:,} cells; "
                    "delete any stray cell far from the table, or save it as CSV"
                )
                raise InputError(cause, member.name)
    member.stream.seek(0)


def _extent(sheet: bytes) -> int:
    columns, height = set(), 0
    for cell in _FILLED_CELL.finditer(sheet):
        columns.add(cell[1].upper())
        height = max(height, int(cell[2]))
    numbers = (reduce(lambda sum_, letter: sum_ * 26 + letter - 64, name, 0) for name in columns)
    return height * max(numbers, default=0)


def _shown(value: object) -> str:
    """Write a cell as Excel shows it: it keeps every number as a float."""
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return unicodedata.normalize("NFC", str(value))
