"""WikiPron: a word and its pronunciation, with a space between the sounds."""

import re
from collections.abc import Iterator

from dictionary.formats.format import Format, Reading, Sample
from dictionary.formats.records import Pronunciation, Record, SourceRecord
from lexicon.files import Member

_PHONETIC_SIGN = re.compile("[\u0250-\u02b8\u02c8\u02d0\u0361]")
_LONGEST_SOUND = 6  # An affricate, with its tie and marks.


def recognise(sample: Sample) -> float:
    spaced = sample.share(lambda row: _is_row(row) and " " in row[1])
    phonetic = any(_PHONETIC_SIGN.search(row[1]) for row in sample.rows if _is_row(row))
    single = sample.share(lambda row: _is_row(row) and max(map(len, row[1].split())) == 1)
    return 0.75 if spaced >= 0.5 and (phonetic or single > 0.5) else 0


def _is_row(row: list[str]) -> bool:
    if len(row) < 2 or not all(row[:2]) or any(row[2:]):
        return False
    sounds = row[1].split()
    return max(map(len, sounds)) <= _LONGEST_SOUND and not re.search("[A-Za-z]{3}", row[1])


def read(member: Member, reading: Reading) -> Iterator[Record]:
    for word, sounds, *_ in reading.rows(member, _is_row, expected="a word, a tab and its sounds"):
        yield Pronunciation(word, sounds.replace(" ", ""))


FORMAT = Format(
    label="WikiPron",
    recognise=recognise,
    read=read,
    source=SourceRecord(
        "wikipron",
        "WikiPron",
        "https://github.com/CUNY-CL/wikipron",
        "CC BY-SA 3.0",
        "Pronunciations by Wiktionary's contributors, gathered by WikiPron.",
    ),
)
