"""Weighted edit distance, with its operations (Attard 2005, section 2.1.2)."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from clustering.workbench.tools.paths import best_path
from clustering.workbench.tools.tool import Context, Field, Kind, Report, Tool, gettext_noop
from clustering.workbench.tools.weights import (
    ATTARD_COSTS,
    GAP,
    PRESETS,
    Weigh,
    read_weights,
    require_costs,
    tidy,
)
from clustering.workbench.tools.word_groups import PAIRS, word_groups
from lexicon.files import Source
from lexicon.maltese import letters


class Operation(NamedTuple):
    """One step: keep, substitute, delete or insert. A missing letter is ``GAP``."""

    name: str
    old: str
    new: str
    cost: float

    def __str__(self) -> str:
        changed = f"{self.old}→{self.new}" if self.name == "substitute" else self.old or self.new
        return f"{self.name} {changed}"


@dataclass(frozen=True, slots=True)
class Distance:
    total: float
    operations: tuple[Operation, ...]


def edit_distance(source: str, target: str, cost: Weigh = ATTARD_COSTS) -> Distance:
    """Find the cheapest way to turn one normalised word into another."""
    path = best_path(letters(source), letters(target), lambda *pair: -cost(*pair), (GAP, GAP))
    steps = (Operation(_name(old, new), old, new, tidy(cost(old, new))) for old, new in path.pairs)
    return Distance(tidy(-path.score), tuple(steps))


def _name(old: str, new: str) -> str:
    if old and new:
        return "keep" if old == new else "substitute"
    return "delete" if old else "insert"


def _run(
    context: Context, *, words: list[str], pairs: Source | None, costs: str, weights: Source | None
) -> Report:
    cost = PRESETS[costs].weigh
    if weights:
        cost = matrix = read_weights(weights, cost, **context.reading)
        require_costs(matrix)
    groups = word_groups(context, words, pairs)

    def rows() -> Iterator[tuple[object, ...]]:
        for done, (source, target) in enumerate(groups):
            context.progress(done / len(groups), gettext_noop("Measuring"))
            found = edit_distance(source, target, cost)
            yield source, target, found.total, ", ".join(map(str, found.operations))

    def details() -> dict[str, object]:
        found = edit_distance(groups[0][0], groups[0][1], cost)
        return {"words": groups[0], "total": found.total, "operations": found.operations}

    header = ("source", "target", "distance", "operations")
    return Report(header, rows(), details if len(groups) == 1 else dict)


TOOL = Tool(
    title=gettext_noop("Edit distance"),
    description=gettext_noop("Find the cheapest edits that turn one word into another."),
    fields=(
        Field(
            "words",
            Kind.WORDS,
            gettext_noop("Words"),
            gettext_noop("Two words, such as marad mrajjed."),
            positional=True,
        ),
        PAIRS,
        Field(
            "costs",
            Kind.CHOICE,
            gettext_noop("Costs"),
            default="attard",
            choices={name: each.label for name, each in PRESETS.items() if each.holds_costs},
        ),
        Field(
            "weights",
            Kind.WEIGHTS,
            gettext_noop("Matrix of costs"),
            gettext_noop("Its weights replace the costs above."),
        ),
    ),
    run=_run,
    quick=True,
)
