"""Find the words in running text.

Text is prepared in large blocks and split at white space, and each distinct chunk is analysed
once. That keeps nearly all of the work on a corpus inside C.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from lexicon.maltese.clitics import ARTICLES, is_article, split_clitics
from lexicon.maltese.normalisation import normalise
from lexicon.maltese.quotations import blank_quotation_marks

BLOCK_CHARACTERS = 1 << 18
BROKEN_LINE_ENDS = ("-", "\u2010", "\u2011", "\u00ad")

_RUN = re.compile(r"(?:(?<![^\W_])'(?=i?l(?![\w'-])))?[^\W_]+(?:[-'][^\W_]+)*[-']?")
_BROKEN_LINE = re.compile(r"-(?<=[^\W\d_]-)[ \t]*\n[ \t]*(?=[^\W\d_])")
_SOFT_BREAK = re.compile("\u00ad[ \t]*\n[ \t]*")
_MAY_HOLD_A_WORD = re.compile(r"[^\W\d_]")
_LAST_RUN = re.compile(r"[\w']*$")
_NUMERAL_SUFFIX = "-il"  # ħmistax-il ġurnata


@dataclass(frozen=True, slots=True)
class Token:
    """A word and its place in the text, with any article or particle written before it."""

    text: str
    start: int
    end: int
    clitic: str = ""


def tokens(text: str) -> Iterator[Token]:
    """Yield the words of normalised text with their offsets. Numbers are not words."""
    return _scan(blank_quotation_marks(text))


def words_in(chunk: str) -> list[str]:
    """Return the words in one space-free chunk of a prepared block. Worth caching."""
    return [word for _, word in words_with_clitics(chunk)]


def words_with_clitics(chunk: str) -> list[tuple[str, str]]:
    """Like ``words_in``, with the article or particle that was written before each word."""
    # Most chunks are one plain word, perhaps with an article and some punctuation.
    article, hyphen, word = chunk.strip('.,;:!?()"“”').rpartition("-")
    plain = word.isalpha() and (word.islower() or word[0].isupper())
    if plain and (not hyphen or article.lower() in ARTICLES):
        return [(article + hyphen, word)]
    if not _MAY_HOLD_A_WORD.search(chunk):
        return []
    found = map(_split_run, _RUN.findall(chunk))
    return [(clitic, word) for clitic, word in found if word]


def words(text: str) -> list[str]:
    """Return the words of any text in order, without their articles. Case is kept."""
    return [token.text for block in prepare_blocks([text]) for token in _scan(block)]


def count_words(lines: Iterable[str]) -> Counter[str]:
    """Count words as written, in memory that grows only with the vocabulary."""
    from lexicon.maltese.tally import tally_chunks  # NumPy is slow to import.

    counts: dict[str, int] = {}
    for chunk, count in tally_chunks(prepare_blocks(lines)):
        for _, word in words_with_clitics(chunk):
            counts[word] = counts.get(word, 0) + count
    return Counter(counts)


def prepare_blocks(lines: Iterable[str]) -> Iterator[str]:
    """Join lines (given without line ends) into normalised blocks, ready for ``str.split``.

    Words broken across lines are made whole, and quotation marks are blanked.
    """
    held: list[str] = []
    size = 0
    for line in lines:
        held.append(line)
        size += len(line) + 1
        if size >= BLOCK_CHARACTERS and not line.rstrip().endswith(BROKEN_LINE_ENDS):
            yield _prepare("\n".join(held))
            held, size = [], 0
    if held:
        yield _prepare("\n".join(held))


def _prepare(text: str) -> str:
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    if "\u00ad" in text:
        text = _SOFT_BREAK.sub("", text)
    return blank_quotation_marks(_BROKEN_LINE.sub(_rejoin, normalise(text)))


def _rejoin(match: re.Match[str]) -> str:
    text = match.string
    last = _LAST_RUN.findall(text[max(match.start() - 12, 0) : match.start()])[0]
    following = text[match.end()]
    # An article ends in l, or in the sun letter that starts its noun: mis-sena but mis-kin.
    agrees = last[-1].lower() in ("l", following.lower())
    keeps_hyphen = (is_article(last) and agrees) or (following.isupper() and not last.isupper())
    return "-" if keeps_hyphen else ""


def _scan(text: str) -> Iterator[Token]:
    for match in _RUN.finditer(text):
        clitic, word = _split_run(match.group())
        if word:
            start = match.start() + len(clitic)
            yield Token(word, start, start + len(word), clitic)


def _split_run(run: str) -> tuple[str, str]:
    """Return the clitics and the word in a run of letters. A number leaves no word."""
    if run.isdigit():
        return "", ""
    clitics, word = split_clitics(run)
    word = _trim(word)
    return "".join(clitics), "" if any(map(str.isnumeric, word)) else word


def _trim(word: str) -> str:
    """Drop what trails a word without belonging to it; a clitic on its own leaves nothing."""
    if word.endswith("-"):
        return "" if is_article(word[:-1]) else word[:-1]
    if word.endswith("'") and word[-2].lower() not in "aeiou":
        return "" if len(word) == 2 else word[:-1]
    return word.removesuffix(_NUMERAL_SUFFIX)
