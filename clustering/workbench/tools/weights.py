"""Weight matrices: the cost or score of setting any letter against another, or against a gap."""

import math
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from clustering.algorithms.attard import alignment
from clustering.algorithms.attard.stemmer import WEAK_LETTERS
from clustering.workbench.tools.tool import gettext_noop
from lexicon.errors import InputError
from lexicon.files import Source, Warn, read_grid, source_name, to_standard_error
from lexicon.maltese import ALPHABET, VOWELS, letters, normalise_word

GAP = ""
GAP_LABEL = "gap"
MOST_LETTERS = 60
LARGEST_WEIGHT = 1e6

_GAP_LABELS = (GAP_LABEL, "-", "ε", "_")

# Gives the weight of a letter of the first word against one of the second; either may be GAP.
Weigh = Callable[[str, str], float]


def uniform(*, same: float, different: float, gap: float) -> Weigh:
    """Weigh all letters alike."""
    return lambda first, second: same if first == second else different if first and second else gap


def consonants_first(first: str, second: str) -> float:
    """Make vowels and the weak consonants cheap to change, as Attard (2005, 3.2.1) suggests."""
    if first == second:
        return 0
    return sum(0.25 if letter in WEAK_LETTERS else 1 for letter in (first, second) if letter)


def root_scores(first: str, second: str) -> float:
    """Reward consonants that line up, and let vowels come and go, as in Semitic words."""
    vowels = (first in VOWELS) + (second in VOWELS)
    if not (first and second):
        return -0.5 if vowels else -1
    if first == second:
        return 1 if vowels else 3
    return 0 if vowels == 2 else -3


LEVENSHTEIN = uniform(same=0, different=1, gap=1)
# Attard (2005), sections 2.1.2 and 3.2.1.
ATTARD_COSTS = uniform(same=0, different=2, gap=1)
ATTARD_SCORES = uniform(same=alignment.MATCH, different=alignment.MISMATCH, gap=alignment.GAP)


class Preset(NamedTuple):
    """Built-in weights: costs for the edit distance, or else scores for alignment."""

    weigh: Weigh
    label: str
    holds_costs: bool = True


PRESETS = {
    "attard": Preset(ATTARD_COSTS, gettext_noop("1 to insert or delete, 2 to substitute")),
    "levenshtein": Preset(LEVENSHTEIN, gettext_noop("1 for any edit")),
    "consonants": Preset(
        consonants_first, gettext_noop("Vowels, j and w cost a quarter of a consonant")
    ),
    "uniform": Preset(
        ATTARD_SCORES,
        gettext_noop("Scores: 2 for a match, −1 for a mismatch, −2 for a gap"),
        holds_costs=False,
    ),
    "roots": Preset(
        root_scores, gettext_noop("Scores that line up the consonants of a root"), holds_costs=False
    ),
}


@dataclass(frozen=True, slots=True)
class Matrix:
    """Chosen weights, by (row, column). Any other pair is weighed by ``fallback``."""

    fallback: Weigh
    cells: Mapping[tuple[str, str], float] = field(default_factory=dict)

    def __call__(self, first: str, second: str) -> float:
        weight = self.cells.get((first, second))
        return self.fallback(first, second) if weight is None else weight

    @property
    def letters(self) -> list[str]:
        """Return the gap, the alphabet, then any other letter that has a weight."""
        others = sorted({letter for pair in self.cells for letter in pair})
        return list(dict.fromkeys([GAP, *ALPHABET, *others]))

    def table(self) -> Iterator[list[object]]:
        """Yield the header and rows that ``read_weights`` reads."""
        shown = self.letters
        yield ["letter", *(letter or GAP_LABEL for letter in shown)]
        for row in shown:
            yield [row or GAP_LABEL, *(tidy(self(row, column)) for column in shown)]


def tidy(number: float) -> float:
    """Drop the noise of floating-point sums, and the .0 of a whole number."""
    rounded = round(number, 6)
    return int(rounded) if rounded == int(rounded) else rounded


def read_weights(
    source: Source, fallback: Weigh, *, encoding: str | None = None, warn: Warn = to_standard_error
) -> Matrix:
    """Read a grid with letters along its top and down its side. It may leave letters out."""
    name = source_name(source)
    columns: list[str] = []
    cells: dict[tuple[str, str], float] = {}
    for line, row in read_grid(source, encoding=encoding, warn=warn):
        while not row[-1]:
            row.pop()
        try:
            if not columns:
                columns = _header(row)
            else:
                cells |= _row(row, columns, cells)
        except InputError as error:
            raise InputError(error.cause, name, line) from error
    if not cells:
        raise InputError("no weights; letters go along the top and down the side", name)
    matrix = Matrix(fallback, cells)
    if len(matrix.letters) > MOST_LETTERS:
        raise InputError(f"more than the limit of {MOST_LETTERS} letters", name)
    return matrix


def parse_weight(text: str) -> float:
    """Read a number with a decimal point or comma."""
    written = text.strip().replace("−", "-")
    if re.fullmatch(r"-?[1-9]\d{0,2},\d{3}", written):
        raise InputError(f"{text} could be thousands or a decimal; write it with a point")
    try:
        weight = float(written.replace(",", "."))
    except ValueError:
        weight = math.nan
    if not abs(weight) <= LARGEST_WEIGHT:
        raise InputError(f"{text[:20]!r} is not a number within ±{LARGEST_WEIGHT:,.0f}")
    return weight


def require_costs(matrix: Matrix) -> None:
    """Refuse alignment scores where costs are needed."""
    for (row, column), weight in matrix.cells.items():
        if weight < 0:
            pair = f"{row or GAP_LABEL} against {column or GAP_LABEL}"
            raise InputError(f"a cost cannot be negative, but {pair} is {weight:g}")


def _letter(cell: str) -> str | None:
    text = normalise_word(cell).lower()
    if text in _GAP_LABELS:
        return GAP
    return text if len(letters(text)) == 1 and not text.isdigit() else None


def _header(row: Sequence[str]) -> list[str]:
    """Return the letters after the corner cell, or nothing for a title."""
    found = [letter for cell in row[1:] if (letter := _letter(cell)) is not None]
    if len(found) * 2 < len(row):
        return []
    if odd := [cell for cell in row[1:] if _letter(cell) is None]:
        raise InputError(f"the heading {odd[0][:20]!r} is not one letter")
    if len(set(found)) < len(found):
        raise InputError("a letter heads two columns")
    return found


def _row(
    row: Sequence[str], columns: list[str], seen: Mapping[tuple[str, str], float]
) -> dict[tuple[str, str], float]:
    letter = _letter(row[0])
    if letter is None:
        raise InputError(f"the row's first cell, {row[0][:20]!r}, is not one letter")
    if any((letter, column) in seen for column in columns):
        raise InputError(f"{letter or GAP_LABEL} has two rows")
    if len(row) - 1 > len(columns):
        raise InputError(
            f"{len(row) - 1} weights for {len(columns)} letters; the header needs a corner cell"
        )
    pairs = zip(columns, row[1:], strict=False)
    return {(letter, column): parse_weight(cell) for column, cell in pairs if cell}
