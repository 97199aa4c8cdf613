"""Global, local and multiple alignment of words, letter by letter (Attard 2005, section 2.1.1)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import combinations

from clustering.workbench.tools.paths import best_path
from clustering.workbench.tools.tool import Context, Field, Kind, Report, Tool, gettext_noop
from clustering.workbench.tools.weights import (
    ATTARD_SCORES,
    GAP,
    PRESETS,
    Weigh,
    read_weights,
    tidy,
)
from clustering.workbench.tools.word_groups import MOST_WORDS, PAIRS, word_groups
from lexicon.files import Source
from lexicon.maltese import letters
from lexicon.progress import Progress, part_of, silent

_MOST_DRAWN = 20
_ALIGNING = gettext_noop("Aligning")

Column = tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Alignment:
    """Words set in columns of one letter, or ``GAP``, for each.

    ``starts`` counts the letters of each word that a local alignment leaves out at the front.
    """

    words: tuple[str, ...]
    columns: tuple[Column, ...]
    score: float
    starts: tuple[int, ...]

    @property
    def rows(self) -> list[list[str]]:
        """Return each word's letters, with a hyphen for a gap."""
        return [[column[at] or "-" for column in self.columns] for at in range(len(self.words))]

    def drawing(self) -> str:
        """Draw the rows for a terminal, with a star under each column that agrees."""
        widths = [max(map(len, column)) for column in self.columns]
        stars = ["*" if len(set(column)) == 1 else "" for column in self.columns]
        lines = [" ".join(map(str.ljust, row, widths)).rstrip() for row in (*self.rows, stars)]
        return "\n".join([*lines, f"score {self.score}\n"])


def align_pair(
    first: str, second: str, weigh: Weigh = ATTARD_SCORES, *, local: bool = False
) -> Alignment:
    """Align the whole of two normalised words or, if ``local``, their most similar parts."""
    path = best_path(letters(first), letters(second), weigh, (GAP, GAP), local=local)
    return Alignment((first, second), path.pairs, tidy(path.score), path.starts)


def align_many(
    words: Sequence[str], weigh: Weigh = ATTARD_SCORES, progress: Progress = silent
) -> Alignment:
    """Align any number of words, for a high sum of the scores of all their pairs.

    The exact method is exponential, so this is progressive: it starts from the word most like the
    others, and aligns each further word with the columns so far.
    """
    likeness = [0.0] * len(words)
    for one, other in combinations(range(len(words)), 2):
        progress(one / len(words), _ALIGNING)
        score = align_pair(words[one], words[other], weigh).score
        likeness[one] += score
        likeness[other] += score
    order = sorted(range(len(words)), key=lambda at: -likeness[at])

    @cache
    def across(left: Column, right: Column) -> float:
        return sum(weigh(one, other) for one in left for other in right if one or other)

    columns: list[Column] = [(letter,) for letter in letters(words[order[0]])]
    for done, at in enumerate(order[1:], 1):
        progress(1, _ALIGNING)
        added: list[Column] = [(letter,) for letter in letters(words[at])]
        path = best_path(columns, added, across, ((GAP,) * done, (GAP,)))
        columns = [left + right for left, right in path.pairs]
    places = [order.index(at) for at in range(len(words))]
    final = tuple(tuple(column[place] for place in places) for column in columns)
    total = sum(weigh(*pair) for column in final for pair in combinations(column, 2) if any(pair))
    return Alignment(tuple(words), final, tidy(total), (0,) * len(words))


def _picture(alignment: Alignment) -> dict[str, object]:
    """Describe an alignment for its page: each word's cells, and the letters left outside."""
    rows = []
    for at, (word, start) in enumerate(zip(alignment.words, alignment.starts, strict=True)):
        cells = [(column[at], _agreement(column, column[at])) for column in alignment.columns]
        end = start + sum(bool(letter) for letter, _ in cells)
        before, after = "".join(letters(word)[:start]), "".join(letters(word)[end:])
        rows.append({"word": word, "before": before, "cells": cells, "after": after})
    return {"rows": rows, "score": alignment.score}


def _agreement(column: Column, letter: str) -> str:
    if not letter:
        return "gap"
    return "match" if column.count(letter) * 2 > len(column) else "mismatch"


def _run(
    context: Context,
    *,
    words: list[str],
    pairs: Source | None,
    mode: str,
    scores: str,
    weights: Source | None,
) -> Report:
    weigh = PRESETS[scores].weigh
    if weights:
        weigh = read_weights(weights, weigh, **context.reading)
    if weigh("b", "b") < weigh("b", "k"):
        context.warn("this matrix rewards a mismatch more than a match; does it hold costs?")
    groups = word_groups(context, words, pairs, most=2 if mode == "local" else MOST_WORDS)
    aligned: list[Alignment] = []
    for group in groups:
        progress = part_of(
            context.progress, len(aligned) / len(groups), (len(aligned) + 1) / len(groups)
        )
        progress(0, _ALIGNING)
        if len(group) == 2:
            aligned.append(align_pair(group[0], group[1], weigh, local=mode == "local"))
        else:
            aligned.append(align_many(group, weigh, progress))

    def rows() -> Iterator[tuple[object, ...]]:
        for number, alignment in enumerate(aligned, 1):
            for word, row in zip(alignment.words, alignment.rows, strict=True):
                yield number, word, " ".join(row), alignment.score

    return Report(
        ("group", "word", "aligned", "score"),
        rows(),
        lambda: {
            "alignments": [_picture(each) for each in aligned[:_MOST_DRAWN]],
            "left_out": len(aligned[_MOST_DRAWN:]),
        },
        drawing="" if pairs else aligned[0].drawing(),
    )


TOOL = Tool(
    title=gettext_noop("Alignment"),
    description=gettext_noop("Set words against each other, letter by letter."),
    fields=(
        Field(
            "words",
            Kind.WORDS,
            gettext_noop("Words"),
            gettext_noop("Two words, such as kiteb miktub, or more for a multiple alignment."),
            positional=True,
        ),
        PAIRS,
        Field(
            "mode",
            Kind.CHOICE,
            gettext_noop("Align"),
            default="global",
            choices={
                "global": gettext_noop("The whole words (Needleman and Wunsch)"),
                "local": gettext_noop("Their most similar parts (Smith and Waterman)"),
            },
        ),
        Field(
            "scores",
            Kind.CHOICE,
            gettext_noop("Scores"),
            default="uniform",
            choices={name: each.label for name, each in PRESETS.items() if not each.holds_costs},
        ),
        Field(
            "weights",
            Kind.WEIGHTS,
            gettext_noop("Matrix of scores"),
            gettext_noop("Its weights replace the scores above."),
        ),
    ),
    run=_run,
    quick=True,
)
