"""Lay out the tree above some labels, for a template to draw as SVG."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

WIDTH, NAMES_WIDTH, ROW = 360, 150, 20


@dataclass(frozen=True)
class Dendrogram:
    """``leaves`` holds each label with its name and its y; ``path`` draws all the lines."""

    leaves: list[tuple[int, str, int]]
    path: str
    width: int = WIDTH
    names_width: int = NAMES_WIDTH - 6

    @property
    def height(self) -> int:
        return ROW * len(self.leaves)


def lay_out(names: Mapping[int, str], merges: Sequence[Sequence[float]]) -> Dendrogram:
    """Draw only the named labels. Joins are spaced by their order, since distances crowd near 1."""
    members = {label: [label] for label in names}
    joins = []
    for kept, other in ((int(merge[0]), int(merge[1])) for merge in merges):
        if kept in members and other in members:
            joins.append((members[kept][0], members[other][0]))
            members[kept] += members.pop(other)
        elif other in members:
            members[kept] = members.pop(other)
    order = [label for group in members.values() for label in group]
    rows = {label: ROW * row + ROW // 2 for row, label in enumerate(order)}
    tips = {label: (float(NAMES_WIDTH), float(y)) for label, y in rows.items()}
    lines = []
    for number, (upper, lower) in enumerate(joins, 1):
        x = NAMES_WIDTH + (WIDTH - NAMES_WIDTH - 4) * number / len(joins)
        (upper_x, upper_y), (lower_x, lower_y) = tips[upper], tips[lower]
        lines.append(f"M{upper_x:.1f} {upper_y:.1f}H{x:.1f}V{lower_y:.1f}H{lower_x:.1f}")
        tips[upper] = x, (upper_y + lower_y) / 2
    return Dendrogram([(label, names[label], rows[label]) for label in order], "".join(lines))
