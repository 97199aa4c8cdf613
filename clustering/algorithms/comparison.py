"""What changed between two groupings of words, over the words that both hold."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

Words = frozenset[str]


@dataclass(frozen=True, slots=True)
class Comparison:
    """``merged`` and ``split`` give, for each such family, its parts in the other grouping."""

    same: int
    merged: list[list[Words]]
    split: list[list[Words]]
    only_first: int
    only_second: int


def compare(first: Sequence[Words], second: Sequence[Words]) -> Comparison:
    words_of_first, words_of_second = frozenset().union(*first), frozenset().union(*second)
    shared = words_of_first & words_of_second
    before, after = _within(first, shared), _within(second, shared)
    return Comparison(
        same=sum(len(group) > 1 for group in set(before) & set(after)),
        merged=_divided(after, before),
        split=_divided(before, after),
        only_first=len(words_of_first - shared),
        only_second=len(words_of_second - shared),
    )


def _within(groups: Iterable[Words], words: Words) -> list[Words]:
    return list(dict.fromkeys(kept for group in groups if (kept := group & words)))


def _divided(groups: Sequence[Words], others: Sequence[Words]) -> list[list[Words]]:
    """Cut each group that no other holds whole into parts. The most evenly cut come first."""
    holders = defaultdict(list)
    for number, other in enumerate(others):
        for word in other:
            holders[word].append(number)
    divided = []
    for group in groups:
        overlaps = Counter(number for word in group for number in holders[word])
        parts, rest = [], group
        for number in sorted(overlaps, key=lambda number: (-overlaps[number], number)):
            if part := rest & others[number]:
                parts.append(part)
                rest -= part
        if len(parts) > 1:
            divided.append(parts)
    return sorted(divided, key=lambda parts: -len(parts[1]))
