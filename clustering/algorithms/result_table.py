"""Families as the table that ``nisel cluster`` writes and ``nisel score`` reads."""

from collections.abc import Iterable, Iterator
from typing import IO

from clustering.algorithms.families import Family
from lexicon.files import write_tsv

HEADER = tuple(
    "cluster headword word count base type confidence analysis pattern reason".split(),
)


def result_rows(families: Iterable[Family]) -> Iterator[tuple[object, ...]]:
    """Yield one row for each member, numbering the families from 1."""
    for number, family in enumerate(families, 1):
        confidence = "" if family.confidence is None else round(family.confidence, 3)
        shared = family.base, str(family.type), confidence
        for member in family.members:
            own = member.analysis, member.pattern, member.reason
            yield number, family.headword, member.word, member.count, *shared, *own


def write_families(file: IO[str], families: Iterable[Family]) -> None:
    write_tsv(file, HEADER, result_rows(families))
