"""Results that are written whole or not at all, and tables that are safe to open in Excel."""

import csv
import io
import os
import re
import secrets
import shutil
import sys
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from lexicon.errors import InputError

# A path, or None or "-" for standard output.
Target = str | os.PathLike[str] | None

# Apostrophes already in front are escaped too, so that reading back is exact.
_FORMULA = re.compile(r"['\s]*[=+\-@]")


@contextmanager
def atomic_binary_output(target: Target, *, private: bool = False) -> Iterator[IO[bytes]]:
    """Open a file that reaches its target only if the block ends without an error."""
    if target is None or target == "-":
        with tempfile.TemporaryFile() as file:
            yield file
            file.seek(0)
            _print(file)
        return
    path = Path(target)
    if path.is_dir():
        raise InputError("is a folder; name a file to write", str(target))
    # A device or pipe, such as /dev/null, must be written to and never replaced.
    in_place = path.exists() and not path.is_file()
    final = path.resolve()
    draft = path if in_place else final.with_name(f".{secrets.token_hex(8)}.part")
    try:
        output = draft.open("wb")
    except OSError as error:
        raise InputError(f"cannot be written ({error.strerror})", str(target)) from error
    try:
        with output:
            if private and not in_place:
                draft.chmod(0o600)
            yield output
        if not in_place:
            if final.exists():
                shutil.copymode(final, draft)
            draft.replace(final)
    finally:
        if not in_place:
            draft.unlink(missing_ok=True)


@contextmanager
def atomic_output(target: Target) -> Iterator[IO[str]]:
    """Like ``atomic_binary_output``, for UTF-8 text."""
    with atomic_binary_output(target) as file:
        text = io.TextIOWrapper(file, encoding="utf-8", newline="")
        try:
            yield text
        finally:
            text.detach()


def _print(file: IO[bytes]) -> None:
    sys.stdout.flush()
    if hasattr(sys.stdout, "buffer"):
        shutil.copyfileobj(file, sys.stdout.buffer)
    else:
        sys.stdout.write(file.read().decode())
    sys.stdout.flush()


def escape_cell(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would run as a formula."""
    return f"'{text}" if _FORMULA.match(text) else text


def unescape_cell(text: str) -> str:
    """Undo ``escape_cell``."""
    return text[1:] if text[:1] == "'" and _FORMULA.match(text) else text


class _Echo:
    """Makes a CSV writer return each row."""

    write = str


def table_lines(
    header: Sequence[str], rows: Iterable[Iterable[object]], *, separator: str = ","
) -> Iterator[str]:
    """Yield a table a row at a time, as a streamed response needs it.

    CSV starts with a byte-order mark, without which Excel garbles ħ. TSV is for other programs,
    and has none. Only text is escaped, so pass numbers as numbers.
    """
    writer = csv.writer(_Echo(), delimiter=separator)
    ending = "\n" if separator == "\t" else "\r\n"

    def safe(text: str) -> str:
        return escape_cell(text.replace("\t", " ") if separator == "\t" else text)

    def written(cells: Iterable[object]) -> str:
        cells = [safe(cell) if isinstance(cell, str) else cell for cell in cells]
        return writer.writerow(cells)[:-2] + ending

    yield ("" if separator == "\t" else "\ufeff") + written(header)
    yield from map(written, rows)


def write_csv(file: IO[str], header: Sequence[str], rows: Iterable[Iterable[object]]) -> None:
    """Write CSV that Excel opens safely, and that ``read_table`` reads back unchanged."""
    file.writelines(table_lines(header, rows))


def write_tsv(file: IO[str], header: Sequence[str], rows: Iterable[Iterable[object]]) -> None:
    """Write a tab-separated table, escaped as ``write_csv`` does. Tabs in cells become spaces."""
    file.writelines(table_lines(header, rows, separator="\t"))
