"""The alignment score of the clean-up step, in section 3.2.1 of Attard (2005)."""

from collections.abc import Sequence

from lexicon.maltese import VOWELS

MATCH, MISMATCH, GAP = 2, -1, -2
GAP_MARK = ""

Column = tuple[str, str]


def align(first: Sequence[str], second: Sequence[str]) -> list[Column]:
    """Align two sequences of letters globally. Of equal alignments, gaps go as early as can be."""
    table = [[GAP * column for column in range(len(second) + 1)]]
    for letter in first:
        above = table[-1]
        row = [above[0] + GAP]
        for column, other in enumerate(second):
            diagonal = above[column] + (MATCH if letter == other else MISMATCH)
            row.append(max(diagonal, above[column + 1] + GAP, row[column] + GAP))
        table.append(row)

    columns = []
    i, j = len(first), len(second)
    while i or j:
        step = MATCH if i and j and first[i - 1] == second[j - 1] else MISMATCH
        if i and j and table[i][j] == table[i - 1][j - 1] + step:
            i, j = i - 1, j - 1
            columns.append((first[i], second[j]))
        elif i and table[i][j] == table[i - 1][j] + GAP:
            i -= 1
            columns.append((first[i], GAP_MARK))
        else:
            j -= 1
            columns.append((GAP_MARK, second[j]))
    return columns[::-1]


def score_columns(columns: Sequence[Column]) -> float:
    """Add 1 for each match and take 1 for each gap or mismatch; half as much with a vowel."""
    return sum(
        (1.0 if one == other else -1.0) * (0.5 if one in VOWELS or other in VOWELS else 1.0)
        for one, other in columns
    )


def alignment_score(first: Sequence[str], second: Sequence[str]) -> float:
    """Score two sequences of letters. Higher is closer, and it is not a metric."""
    return score_columns(align(first, second))
