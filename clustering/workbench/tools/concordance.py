"""A word in its contexts."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import islice

from clustering.workbench.tools.tool import FILES, Context, Field, Kind, Report, Tool, gettext_noop
from lexicon.errors import InputError
from lexicon.files import Source, limits, source_name
from lexicon.maltese import prepare_blocks, tokens, words
from lexicon.progress import part_of

_CHUNK_START = re.compile(r"\S*$")
_CHUNK_END = re.compile(r"\S*")


@dataclass(frozen=True, slots=True)
class Occurrence:
    """A word as it was written. Its article ends the text before it."""

    before: str
    word: str
    after: str

    def __str__(self) -> str:
        return self.before + self.word + self.after

    @property
    def is_sentence(self) -> bool:
        return str(self)[0].isupper() and self.after.endswith((".", "!", "?"))


def concordance(lines: Iterable[str], word: str, *, width: int = 50) -> Iterator[Occurrence]:
    """Yield each place where word statistics count the word, in any case."""
    wanted = words(word)
    if len(wanted) != 1:
        raise InputError("give one word to look for")
    pattern = re.compile(re.escape(wanted[0]), re.IGNORECASE)
    for block in prepare_blocks(lines):
        for match in pattern.finditer(block):
            start, end = match.span()
            if _is_token(block, start, end):
                yield occurrence_at(block, start, end, width=width)


def occurrence_at(text: str, start: int, end: int, *, width: int) -> Occurrence:
    """Cut out a word with up to ``width`` characters on each side, ending on whole words."""
    before = _squeezed(text[max(start - 2 * width, 0) : start])
    after = _squeezed(text[end : end + 2 * width])
    if len(before) > width:
        before = before[-width - 1 :].split(" ", 1)[-1]
    if len(after) > width:
        after = after[: width + 1].rsplit(" ", 1)[0]
    return Occurrence(before.lstrip(), text[start:end], after.rstrip())


def _is_token(block: str, start: int, end: int) -> bool:
    if block[end : end + 1].isalpha():
        return False
    reach = limits.WORD_CHARACTERS
    lead = _CHUNK_START.findall(block[max(start - reach, 0) : start].replace("\n", " "))[0]
    chunk = lead + _CHUNK_END.findall(block, start, end + reach)[0]
    place = len(lead), len(lead) + end - start
    return any((token.start, token.end) == place for token in tokens(chunk))


def _squeezed(text: str) -> str:
    return re.sub(r"\s+", " ", text)


def _run(context: Context, *, files: list[Source], word: str, width: int, limit: int) -> Report:
    def lines_of(done: int, source: Source) -> Iterator[str]:
        progress = part_of(context.progress, done / len(files), (done + 1) / len(files))
        return replace(context, progress=progress).lines([source])

    found = (
        (place.before, place.word, place.after, source_name(source))
        for done, source in enumerate(files)
        for place in concordance(lines_of(done, source), word, width=width)
    )
    rows = list(islice(found, limit + 1))
    if len(rows) > limit:
        context.warn(f"only the first {limit:,} lines are listed; raise the limit for more")
    return Report(("before", "word", "after", "file"), rows[:limit])


TOOL = Tool(
    title=gettext_noop("Concordance"),
    description=gettext_noop("See a word with the text on each side of it."),
    fields=(
        Field("word", Kind.TEXT, gettext_noop("Word"), required=True),
        FILES,
        Field(
            "width",
            Kind.INTEGER,
            gettext_noop("Characters on each side"),
            default=50,
            minimum=10,
            maximum=500,
        ),
        Field(
            "limit",
            Kind.INTEGER,
            gettext_noop("Most lines"),
            default=1000,
            minimum=1,
            maximum=1_000_000,
        ),
    ),
    run=_run,
    quick=True,
)
