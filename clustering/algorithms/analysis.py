"""Analyse one word by the grammar alone. It takes well under a millisecond, and needs no SciPy."""

import math
from collections.abc import Collection
from dataclasses import dataclass

from clustering.algorithms.families import FamilyType
from clustering.algorithms.grammar import glosses
from clustering.algorithms.grammar.parser import readings
from clustering.algorithms.grammar.readings import LOOSE_MARK, Reading
from clustering.algorithms.grammar.spelling import decode
from lexicon.maltese import normalise_word, split_clitics
from lexicon.maltese.clitics import is_article

# How much likelier a root or stem becomes when the caller knows that it exists.
ATTESTED_ODDS = 30.0
# Every word is some stem, so fitting a root as well is evidence in itself.
ROOT_ODDS = 3.0


@dataclass(frozen=True, slots=True, kw_only=True)
class Analysis:
    """One way to read a word. ``base`` is a root (``k-t-b``) or a stem (``inform``).

    ``clitics`` are the article and particles before the word, ``form`` is the derived verb form
    as a Roman numeral, and ``likelihood`` is this reading's share among the word's readings.
    """

    word: str
    base: str
    type: FamilyType
    segmentation: str
    pattern: str
    form: str
    description: str
    clitics: tuple[str, ...]
    prefixes: tuple[str, ...]
    suffixes: tuple[str, ...]
    pronouns: tuple[str, ...]
    is_negative: bool
    likelihood: float

    @property
    def is_root_based(self) -> bool:
        return self.type != FamilyType.STEM


def analyse_word(word: str, *, attested: Collection[str] = (), limit: int = 5) -> list[Analysis]:
    """Return a word's likeliest analyses, best first; none if it cannot be a Maltese word.

    Roots (written ``k-t-b``) and stems in ``attested`` are preferred to others.
    """
    clitics, bare = split_clitics(normalise_word(word).lower())
    is_noun = any(is_article(clitic.removesuffix("-")) for clitic in clitics if "-" in clitic)
    found = [r for r in readings(bare, is_noun=is_noun) if not r.key.startswith(LOOSE_MARK)]
    odds = [_odds(r, attested) for r in found]
    ranked = sorted(zip(odds, found, strict=True), key=lambda pair: (-pair[0], pair[1].key))
    return [_analysis(bare, clitics, each, share / sum(odds)) for share, each in ranked[:limit]]


def _odds(reading: Reading, attested: Collection[str]) -> float:
    odds = math.exp(-reading.cost) * (ROOT_ODDS if reading.template else 1)
    return odds * ATTESTED_ODDS if _base(reading) in attested else odds


def _base(reading: Reading) -> str:
    return glosses.root_of(reading.key) if reading.template else decode(reading.stem)


def _analysis(word: str, clitics: list[str], reading: Reading, likelihood: float) -> Analysis:
    template, ending = reading.template, reading.ending
    return Analysis(
        word=word,
        base=_base(reading),
        type=glosses.type_of_root(reading.key) if template else FamilyType.STEM,
        segmentation=glosses.segmentation(word, reading),
        pattern=glosses.pattern_of(reading),
        form=glosses.derived_form(reading),
        description=template.description if template else "verb" * reading.is_verb,
        clitics=tuple(clitics),
        prefixes=_decoded(reading.prefix),
        suffixes=_decoded(*reading.derivation.suffixes, ending.inflection),
        pronouns=_decoded(ending.direct, ending.indirect),
        is_negative=bool(ending.negative),
        likelihood=likelihood,
    )


def _decoded(*morphs: str) -> tuple[str, ...]:
    return tuple(decode(morph) for morph in morphs if morph)
