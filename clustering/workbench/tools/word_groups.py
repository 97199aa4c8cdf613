"""The words that a tool works on: typed, or a file with a word or a group on each line."""

import re
from collections.abc import Iterator

from clustering.workbench.tools.tool import Context, Field, Kind, gettext_noop
from lexicon.errors import InputError
from lexicon.files import Source, checked_word, read_grid, read_word_list, source_name
from lexicon.files.tables import column_name

MOST_WORDS = 50
_HEADERS = [
    ["first", "second"],
    ["source", "target"],
    ["from", "to"],
    ["word1", "word2"],
    ["word_1", "word_2"],
]
_TITLE_ROWS = 10

PAIRS = Field(
    "pairs",
    Kind.FILE,
    gettext_noop("Or a file of pairs"),
    gettext_noop("Two words a line. A header, if there is one, is first and second."),
)
WORD_LIST = Field("word_list", Kind.FILE, gettext_noop("Or a word list"))


def chosen_words(context: Context, words: list[str], file: Source | None) -> list[str]:
    """Return the typed words, or those of a list, once each and in lower case."""
    if bool(words) == bool(file):
        raise InputError("give either words or a word list")
    given = read_word_list(file, **context.reading) if file else _typed(words, "--word-list")
    return list(dict.fromkeys(word.lower() for word in given))


def word_groups(
    context: Context, words: list[str], file: Source | None, *, most: int = 2
) -> list[list[str]]:
    """Return the typed words as one group, or each line of the file as one."""
    if bool(words) == bool(file):
        raise InputError("give either words or a file of pairs")
    if not file:
        return [_group(_typed(words, "--pairs"), most, None, None)]
    name = source_name(file)
    groups = [_group(cells, most, name, line) for line, cells in _rows(context, file)]
    if not groups:
        raise InputError("holds no pairs", name)
    return groups


def _rows(context: Context, file: Source) -> Iterator[tuple[int, list[str]]]:
    rows = list(read_grid(file, **context.reading))
    for position, (_, cells) in enumerate(rows[:_TITLE_ROWS]):
        names = [column_name(cell) for cell in cells]
        for header in _HEADERS:
            if set(header) <= set(names):
                columns = [names.index(name) for name in header]
                for line, row in rows[position + 1 :]:
                    yield line, [row[at] for at in columns if at < len(row) and row[at]]
                return
    for line, cells in rows:
        filled = [cell for cell in cells if cell]
        yield line, filled[0].split() if len(filled) == 1 else filled


def _group(words: list[str], most: int, source: str | None, line: int | None) -> list[str]:
    if not 2 <= len(words) <= most:
        wanted = "two words" if most == 2 else f"from 2 to {most} words"
        raise InputError(f"{wanted} are needed, not {len(words)}", source, line)
    return [checked_word(word, source, line).lower() for word in words]


def _typed(words: list[str], flag: str) -> list[str]:
    checked = [checked_word(word) for word in words]
    for word in checked:
        if re.search(r"/|\w\.\w", word):
            raise InputError(f"{word} is not a word; on the command line, name a file with {flag}")
        if not any(map(str.isalpha, word)):
            raise InputError(f"{word!r} is not a word")
    return checked
