"""Word lists and affix lists, with or without a header."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from itertools import chain, islice

from lexicon.errors import InputError
from lexicon.files.damage import Warn, to_standard_error
from lexicon.files.grids import SAMPLE_ROWS, Cells, grid_of, regularity
from lexicon.files.sources import Source, members, source_name
from lexicon.files.streams import Member
from lexicon.files.tables import Columns, Row, checked_word, rows_under

_WORD_COLUMNS = Columns(
    ("word",),
    ("count",),
    dict.fromkeys(["words", "token"], "word")
    | dict.fromkeys(["frequency", "freq", "counts", "frekwenza"], "count"),
)
_AFFIX_COLUMNS = Columns(("affix",), ("kind",), {"affixes": "affix", "type": "kind"})
_COUNT = re.compile(r"(\d{1,15})(?:[.,]0{1,2})?|(\d{1,3}(?:[,.' \xa0\u202f]\d{3}){1,4})")
_EXPONENT = re.compile(r"\d(?:[.,]\d{1,14})?[Ee]\+?(?:0?\d|1[0-4])")
_TOTALS = ("total", "totali", "grand total", "sum")
_SPACED_COUNT = re.compile(r"(?P<word>\D+?)\s+(?P<count>\d+)|(?P<first>\d+)\s+(?P<second>\D+)")
# Excel takes -iet for a formula, and saves it as =-iet or as this.
_LOST_FORMULA = "#NAME?"
_COMMENT = re.compile(r"#(?!NAME\?)")
_DASHES = str.maketrans("–—−", "---")


@dataclass(frozen=True, slots=True)
class Affixes:
    """Affixes in the file's order, in lower case and without their hyphens."""

    prefixes: tuple[str, ...]
    suffixes: tuple[str, ...]


def read_word_list(
    source: Source, *, encoding: str | None = None, warn: Warn = to_standard_error
) -> Counter[str]:
    """Return each word's count in the file's order; a word with no count has 1. Case is kept.

    Reads a word a line, a word beside its count, or any table with a ``word`` column.
    """
    counts: Counter[str] = Counter()
    for member in members(source):
        for word, count in words_in_list(member, encoding, warn):
            counts[word] += 1 if count is None else count
    if not counts:
        raise InputError("holds no words", source_name(source))
    return counts


def read_affixes(
    source: Source, *, encoding: str | None = None, warn: Warn = to_standard_error
) -> Affixes:
    """Read ``in-`` and ``-joni`` a line each, or a table with ``affix`` and ``kind`` columns."""
    found: dict[str, dict[str, None]] = {"prefix": {}, "suffix": {}}
    for member in members(source):
        for affix, side, _ in affixes_in(member, encoding, warn):
            found[side][affix] = None
    if not any(found.values()):
        raise InputError("holds no affixes", source_name(source))
    return Affixes(tuple(found["prefix"]), tuple(found["suffix"]))


def words_in_list(
    member: Member, encoding: str | None, warn: Warn
) -> Iterator[tuple[str, int | None]]:
    """Stream the words of one unpacked list, each with its count if it has one."""
    total = seen = 0
    for word, count in _listed_words(member, encoding, warn):
        # Total is a Maltese word too, so only its count can give it away.
        if count == total and seen > 1 and word.lower().rstrip(":") in _TOTALS:
            warn(f"{member.name}: {word} is the sum of the counts above it, and was left out")
            continue
        if count:
            total, seen = total + count, seen + 1
        yield word, count


def _listed_words(
    member: Member, encoding: str | None, warn: Warn
) -> Iterator[tuple[str, int | None]]:
    for row in _rows(member, _WORD_COLUMNS, encoding, warn):
        if isinstance(row, Row):
            yield row.word("word"), _count(row["count"], member.name, row.line)
        elif len(row[1]) == 1 and row[1][0].isalpha():
            yield checked_word(row[1][0], member.name, row[0]), None
        else:
            yield from _bare_words(row, member.name)


def affixes_in(member: Member, encoding: str | None, warn: Warn) -> Iterator[tuple[str, str, str]]:
    """Stream the spelling, kind and meaning (if there is such a column) of one list's affixes."""
    section = ""
    for row in _rows(member, _AFFIX_COLUMNS, encoding, warn):
        meaning = ""
        if isinstance(row, Row):
            line, texts, kind = row.line, [row.word("affix")], _kind(row["kind"])
            meaning = row["meaning"]
        else:
            line, cells = row
            pieces = re.split(r"[\s,;]+", " ".join(cells))
            texts = [text for text in pieces if not _kind(text) and _has_letter(text)]
            kind = next(filter(None, map(_kind, pieces)), section)
            section = section if texts else kind
        for text in texts:
            yield *_affix(text, kind, member.name, line), meaning


def _rows(
    member: Member, columns: Columns, encoding: str | None, warn: Warn
) -> Iterator[Row | Cells]:
    """Yield named rows when the file has a header, and bare cells when it has none."""
    grid = grid_of(member, encoding, warn, lambda rows: columns.rate(rows) * 1e6 + regularity(rows))
    sample = list(islice(grid, SAMPLE_ROWS))
    position = columns.header(sample)
    # Further down a bare list, "word" is just a word.
    if position is not None and (
        columns.fit(sample[position][1]) > len(columns.required)
        or all(_is_title(row, sample[position]) for row in sample[:position])
    ):
        body = chain(sample[position + 1 :], grid)
        yield from rows_under(sample[position], body, columns, member.name)
    else:
        yield from (row for row in chain(sample, grid) if not _COMMENT.match(row[1][0]))


def _is_title(row: Cells, header: Cells) -> bool:
    filled = [cell for cell in row[1] if cell]
    return " " in filled[0] or filled[0].startswith("#") or sum(map(bool, header[1])) > len(filled)


def _has_letter(text: str) -> bool:
    return any(map(str.isalpha, text))


def _bare_words(row: Cells, name: str) -> Iterator[tuple[str, int | None]]:
    line, cells = row[0], [cell for cell in row[1] if cell]
    if len(cells) == 1 and (spaced := _SPACED_COUNT.fullmatch(cells[0][:200])):
        cells = [spaced["word"] or spaced["second"], spaced["count"] or spaced["first"]]
    words = [position for position, cell in enumerate(cells) if _has_letter(cell)]
    if len(words) > 1:
        cause = "several columns of words; add a header that calls one of them word"
        raise InputError(cause, name, line)
    for position in words:
        # A number before the word is its rank when another follows it.
        numbers = cells[position + 1 :] or cells[:position] or [""]
        yield checked_word(cells[position], name, line), _count(numbers[0], name, line)


def _count(text: str, name: str, line: int) -> int | None:
    if not text:
        return None
    if _EXPONENT.fullmatch(text) and (exact := Decimal(text.replace(",", "."))) % 1 == 0:
        return int(exact)
    number = _COUNT.fullmatch(text)
    if not number:
        raise InputError(f"the count {text[:20]!r} is not a whole number", name, line)
    return int(number[1] or re.sub(r"\D", "", number[2]))


def _kind(text: str) -> str:
    named = re.fullmatch(r"(pref|suff)(?:ix|ixes|iss|issi):?", text.lower())
    return f"{named[1]}ix" if named else ""


def _affix(text: str, kind: str, name: str, line: int) -> tuple[str, str]:
    if text == _LOST_FORMULA:
        cause = "a spreadsheet took this suffix for a formula; type an apostrophe before it"
        raise InputError(cause, name, line)
    written = checked_word(text, name, line).translate(_DASHES).lower().removeprefix("=")
    if written.startswith("-") != written.endswith("-"):
        kind = "suffix" if written.startswith("-") else "prefix"
    elif not kind or written.startswith("-"):
        bare = written.strip("-")
        cause = f"is {written} a prefix or a suffix? Write {bare}- or -{bare}, or add a kind column"
        raise InputError(cause, name, line)
    if not _has_letter(written):
        raise InputError(f"{written} is not an affix", name, line)
    return written.strip("- "), kind
