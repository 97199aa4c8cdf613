"""Read a table of judgements: one row for each annotator, cluster and word."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache
from typing import TypeVar

import numpy as np

from evaluation.statistics.comparison import ARMS
from evaluation.statistics.judgements import (
    CROWD,
    EXPERT,
    GROUPS,
    KEPT,
    RATINGS,
    REMOVED,
    TEST,
    UNKNOWN,
    Clusters,
    Judgements,
    family_type,
)
from lexicon.errors import InputError
from lexicon.files import Row, Source, Warn, read_table, source_name, to_standard_error

Value = TypeVar("Value")

REQUIRED = ("annotator", "cluster", "word", "kept", "rating")
OPTIONAL = ("group", "type", "added", "run")

_NOTHING = ["", "na", "n/a", "nan", "null", "?"]  # As R and pandas write a missing value.
_MARKS = {
    **dict.fromkeys(["1", "true", "yes"], KEPT),
    **dict.fromkeys(["0", "false", "no"], REMOVED),
    **dict.fromkeys(_NOTHING, UNKNOWN),
}
_RATINGS = {str(rating): rating for rating in RATINGS} | dict.fromkeys(_NOTHING, 0)
_GROUPS = {name: name for name in GROUPS} | {"experts": EXPERT, "tests": TEST}
_GROUPS |= dict.fromkeys(_NOTHING, "")


@dataclass(slots=True)
class _Cluster:
    words: dict[str, None] = field(default_factory=dict)
    type: str = ""
    arm: str = ""


@dataclass(slots=True)
class _Judgement:
    marks: dict[str, str] = field(default_factory=dict)
    rating: int = 0
    group: str = ""


def read_judgements(
    source: Source, *, encoding: str | None = None, warn: Warn = to_standard_error
) -> Judgements:
    """A row whose `added` is 1 holds a word that the annotator added, and is not a decision."""
    clusters: dict[str, _Cluster] = {}
    judgements: dict[tuple[str, str], _Judgement] = {}
    aliases = {"family": "cluster", "keep": "kept"}
    for row in read_table(
        source,
        REQUIRED,
        OPTIONAL,
        aliases=aliases,
        labels=("annotator", "cluster"),
        encoding=encoding,
        warn=warn,
    ):
        name = row.word("cluster")
        cluster = clusters.setdefault(name, _Cluster())
        judgement = judgements.setdefault((name, row.word("annotator")), _Judgement())
        _add_row(row, cluster, judgement)
    if not judgements:
        raise InputError("has a header but no judgements", source_name(source))
    for doubt in _doubts(clusters, judgements):
        warn(f"{source_name(source)}: {doubt}")
    return _as_columns(clusters, judgements)


def _doubts(
    clusters: dict[str, _Cluster], judgements: dict[tuple[str, str], _Judgement]
) -> Iterator[str]:
    """A slip in one cell makes a new word or annotator, and quietly changes the figures."""
    partial = [
        key for key, j in judgements.items() if 0 < len(j.marks) < len(clusters[key[0]].words)
    ]
    if partial:
        name, annotator = partial[0]
        word = next(w for w in clusters[name].words if w not in judgements[partial[0]].marks)
        yield (
            f"annotator {annotator} has no row for {word} in cluster {name}. A missing row counts "
            f"as “don't know” (judgements affected: {len(partial)})"
        )


def _add_row(row: Row, cluster: _Cluster, judgement: _Judgement) -> None:
    rating = _chosen(row, "rating", _RATINGS, "a whole number from 1 (very good) to 5, or empty")
    group = _chosen(row, "group", _GROUPS, "expert, crowd or test")
    mark = _chosen(row, "kept", _MARKS, "1, 0, or empty for “don't know”")
    if rating and judgement.rating not in (0, rating):
        raise _conflict(row, f"two ratings, {judgement.rating} and {rating}")
    if group and judgement.group not in ("", group):
        raise _conflict(row, f"two groups, {judgement.group} and {group}")
    judgement.rating, judgement.group = rating or judgement.rating, group or judgement.group
    if not cluster.type and _plain(row["type"]) not in _NOTHING:
        cluster.type = family_type(row["type"])
    if _plain(row["run"]) in ARMS:
        cluster.arm = _plain(row["run"])
    is_added = _MARKS.get(_plain(row["added"]))
    # Some tools list the added words in `added`, on a row that has no word of its own.
    if is_added == KEPT or (is_added is None and not row["word"]):
        return
    word = row.word("word")
    cluster.words[word] = None
    if judgement.marks.setdefault(word, mark) != mark:
        raise _conflict(row, f"two decisions on {word}")


def _conflict(row: Row, what: str) -> InputError:
    return row.error(f"annotator {row['annotator']} has {what} in cluster {row['cluster']}")


@lru_cache(maxsize=1024)
def _plain(cell: str) -> str:
    """Lower the case, and write 1.0, 1,0 or 1E+00 as 1."""
    with suppress(ValueError):
        if (number := float(cell.replace(",", "."))).is_integer() and not cell.endswith(",000"):
            return str(int(number))
    return cell.lower()


def _chosen(row: Row, column: str, choices: Mapping[str, Value], expected: str) -> Value:
    try:
        return choices[_plain(row[column])]
    except KeyError:
        raise row.error(f"{column} is “{row[column][:40]}”; it must be {expected}") from None


def _as_columns(
    clusters: dict[str, _Cluster], judgements: dict[tuple[str, str], _Judgement]
) -> Judgements:
    # With no decision and no rating, the family was skipped.
    made = {
        key: judgement
        for key, judgement in judgements.items()
        if judgement.rating or set(judgement.marks.values()) - {UNKNOWN}
    }
    places = {name: place for place, name in enumerate(clusters)}
    people = {name: place for place, name in enumerate(dict.fromkeys(who for _, who in made))}
    return Judgements(
        clusters=Clusters(
            names=list(clusters),
            sizes=np.array([len(cluster.words) for cluster in clusters.values()], dtype=np.intp),
            types=[cluster.type for cluster in clusters.values()],
            arms=[cluster.arm for cluster in clusters.values()],
            answers=[""] * len(clusters),
        ),
        annotators=list(people),
        cluster=np.array([places[name] for name, _ in made], dtype=np.intp),
        annotator=np.array([people[who] for _, who in made], dtype=np.intp),
        group=np.array([GROUPS.index(j.group or CROWD) for j in made.values()], dtype=np.intp),
        rating=np.array([judgement.rating for judgement in made.values()], dtype=np.intp),
        marks=[
            "".join(judgement.marks.get(word, UNKNOWN) for word in clusters[name].words)
            for (name, _), judgement in made.items()
        ],
    )
