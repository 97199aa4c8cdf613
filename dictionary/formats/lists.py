"""Word lists, with counts or without, and affix lists."""

import re
from collections.abc import Iterator
from typing import IO

from dictionary.formats.format import Format, Lexicon, Reading, Sample
from dictionary.formats.records import AffixRecord, Record, WordRecord
from lexicon.files import Member, table_lines
from lexicon.files.lists import affixes_in, words_in_list
from lexicon.files.tables import column_name

_WORD = re.compile(r"[\w'’`.!?…-]+(?: [\w'’`.!?…-]+){0,3}")
_AFFIX = re.compile(r"=?[-–—−][^\W\d][\w']*|[^\W\d][\w']*[-–—−]")
_SIDE = re.compile(r"(?i)(pref|suff)(ix|ixes|iss|issi):?")
_COUNT_HEADINGS = {"count", "counts", "frequency", "freq", "frekwenza"}
_WORD_HEADINGS = {"word", "words", "token"}


def recognise_words(sample: Sample) -> float:
    for row in sample.rows[:10]:
        headings = set(map(column_name, row))
        if headings & _WORD_HEADINGS and headings & _COUNT_HEADINGS:
            return 0.6
    # Running text has lines of many words, and is no list.
    return 0.2 if sample.share(_is_one_word) > 0.7 or _has_only_a_title(sample) else 0


def _has_only_a_title(sample: Sample) -> bool:
    return len(sample.rows) > 1 and all(map(_is_one_word, sample.rows[1:]))


def _is_one_word(row: list[str]) -> bool:
    texts = [cell for cell in row if any(map(str.isalpha, cell))]
    return len(texts) == 1 and (texts[0].startswith("#") or bool(_WORD.fullmatch(texts[0])))


def read_words(member: Member, reading: Reading) -> Iterator[Record]:
    for word, count in words_in_list(member, reading.encoding, reading.warn):
        yield WordRecord(word, count or 0)


def recognise_affixes(sample: Sample) -> float:
    if any({"affix", "affixes"} & set(map(column_name, row)) for row in sample.rows[:3]):
        return 0.7
    if any(_SIDE.fullmatch(row[0]) and not any(row[1:]) for row in sample.rows[:2]):
        return 0.5
    return 0.5 if sample.share(_names_affix) > 0.5 else 0


def _names_affix(row: list[str]) -> bool:
    pieces = re.split(r"[\s,;]+", " ".join(row))
    return any(_AFFIX.fullmatch(piece) or _SIDE.fullmatch(piece) for piece in pieces[:2])


def read_affixes(member: Member, reading: Reading) -> Iterator[Record]:
    for text, position, meaning in affixes_in(member, reading.encoding, reading.warn):
        yield AffixRecord(text, position, meaning=meaning)


def write_words(lexicon: Lexicon, file: IO[bytes]) -> None:
    rows = ((word.text, word.frequency) for word in lexicon.words())
    file.writelines(line.encode() for line in table_lines(["word", "count"], rows, separator="\t"))


WORDS = Format(
    label="Word list",
    recognise=recognise_words,
    read=read_words,
    write=write_words,
    suffix=".words.tsv",
)
AFFIXES = Format(label="Affix list", recognise=recognise_affixes, read=read_affixes)
