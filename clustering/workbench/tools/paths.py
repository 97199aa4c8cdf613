"""The dynamic programme behind alignment and edit distance (Attard 2005, equations 2.1, 2.2)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

Item = TypeVar("Item")

_STOP, _BOTH, _FIRST, _SECOND = range(4)


@dataclass(frozen=True, slots=True)
class Path(Generic[Item]):
    """The best pairing of two sequences, and where in each it starts."""

    score: float
    pairs: tuple[tuple[Item, Item], ...]
    starts: tuple[int, int]


def best_path(
    first: Sequence[Item],
    second: Sequence[Item],
    score: Callable[[Item, Item], float],
    gaps: tuple[Item, Item],
    *,
    local: bool = False,
) -> Path[Item]:
    """Maximise the score over the whole of both sequences or, if ``local``, over any part.

    Needleman and Wunsch (1970), and Smith and Waterman (1981). ``gaps`` holds what stands for a
    gap in each sequence.
    """
    first_gap, second_gap = gaps
    table: list[list[tuple[float, int]]] = []
    for i in range(len(first) + 1):
        row: list[tuple[float, int]] = []
        for j in range(len(second) + 1):
            options = [(0.0, _STOP)] if local or not (i or j) else []
            if i and j:
                options.append((table[-1][j - 1][0] + score(first[i - 1], second[j - 1]), _BOTH))
            if i:
                options.append((table[-1][j][0] + score(first[i - 1], second_gap), _FIRST))
            if j:
                options.append((row[-1][0] + score(first_gap, second[j - 1]), _SECOND))
            row.append(max(options, key=lambda option: option[0]))
        table.append(row)

    i, j = len(first), len(second)
    if local:
        cells = ((down, across) for down in range(i + 1) for across in range(j + 1))
        i, j = max(cells, key=lambda cell: table[cell[0]][cell[1]][0])
    total = table[i][j][0]
    pairs = []
    while (move := table[i][j][1]) != _STOP:
        i, j = i - (move != _SECOND), j - (move != _FIRST)
        pairs.append(
            (
                first_gap if move == _SECOND else first[i],
                second_gap if move == _FIRST else second[j],
            )
        )
    return Path(total, tuple(reversed(pairs)), (i, j))
