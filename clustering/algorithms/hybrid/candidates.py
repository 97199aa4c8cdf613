"""Every reading of every word, as arrays."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass
from functools import lru_cache, partial
from itertools import count
from typing import Any, NamedTuple

import numpy as np

from clustering.algorithms.allocation import without_collection
from clustering.algorithms.arrays import run_starts
from clustering.algorithms.grammar.parser import Parser
from clustering.algorithms.grammar.readings import Reading

WORDS_AT_ONCE = 2500
Affixes = tuple[tuple[str, ...], tuple[str, ...]]


class Column(NamedTuple):
    """Values that repeat, stored once each: row n holds ``values[ids[n]]``."""

    ids: np.ndarray
    values: list[Any]


@dataclass(frozen=True, slots=True, eq=False)
class Candidates:
    """One row for each word and key, in the order of the words.

    ``cost`` is how much more a reading costs than its word's cheapest.
    """

    words: Sequence[str]
    word: np.ndarray
    cost: np.ndarray
    key: Column
    prefix: Column
    stem: Column
    derivation: Column
    ending: Column
    is_verb: Column

    def readings(self, rows: np.ndarray) -> Iterator[Reading]:
        columns = self.key, self.prefix, self.stem, self.derivation, self.ending, self.is_verb
        fields = [[values[n] for n in ids[rows].tolist()] for ids, values in columns]
        return map(Reading, self.cost[rows].tolist(), *fields)


def read_words(
    words: Sequence[str],
    nouns: np.ndarray,
    affixes: Affixes,
    workers: int,
    advance: Callable[[float], None],
) -> Candidates:
    """Read each word. ``nouns`` marks those that often follow the article."""
    marked = list(zip(words, nouns.tolist(), strict=True))
    parts = [marked[start : start + WORDS_AT_ONCE] for start in range(0, len(words), WORDS_AT_ONCE)]
    read = partial(_read_part, affixes=affixes)
    results = []
    with ExitStack() as stack:
        each: Callable[..., Iterator[Any]] = map
        if workers > 1 and len(parts) > 1:
            pool = ProcessPoolExecutor(min(workers, len(parts)))
            stack.callback(pool.shutdown, cancel_futures=True)
            each = pool.map
        for result in each(read, parts):
            results.append(result)
            advance(len(results) / len(parts))
    sizes, costs, columns = zip(*results, strict=True)
    word = np.repeat(np.arange(len(words), dtype=np.int32), np.concatenate(sizes))
    cost = np.concatenate(costs)
    starts = run_starts(word)
    cost -= np.repeat(np.minimum.reduceat(cost, starts), np.diff(starts, append=len(word)))
    return Candidates(words, word, cost, *map(_join, zip(*columns, strict=True)))


def column_of(values: Sequence[Hashable]) -> Column:
    """Number values in the order in which they first appear."""
    numbers: defaultdict[Hashable, int] = defaultdict(count().__next__)
    ids = np.fromiter(map(numbers.__getitem__, values), np.int32, len(values))
    return Column(ids, list(numbers))


_parser = lru_cache(maxsize=1)(Parser)


@without_collection()
def _read_part(
    words: list[tuple[str, bool]], affixes: Affixes
) -> tuple[list[int], np.ndarray, list[Column]]:
    parser = _parser(*affixes)
    by_word = [parser.readings(word, is_noun=is_noun) for word, is_noun in words]
    rows = [reading for readings in by_word for reading in readings]
    fields = list(zip(*rows, strict=True)) or [()] * len(Reading._fields)
    costs, keys, prefixes, stems, derivations, endings, are_verbs = fields
    columns = [
        *map(column_of, (keys, prefixes, stems)),
        *map(_column_of_objects, (derivations, endings)),
        column_of(are_verbs),
    ]
    return list(map(len, by_word)), np.array(costs, dtype=float), columns


def _column_of_objects(values: Sequence[Hashable]) -> Column:
    """Number values by identity, which is quicker. Equal ones meet when the parts are joined."""
    identities = list(map(id, values))
    return Column(
        column_of(identities).ids, list(dict(zip(identities, values, strict=True)).values())
    )


def _join(parts: Sequence[Column]) -> Column:
    whole = column_of([value for part in parts for value in part.values])
    starts = np.cumsum([0] + [len(part.values) for part in parts])
    ids = [whole.ids[start + part.ids] for start, part in zip(starts, parts, strict=False)]
    return Column(np.concatenate(ids), whole.values)
