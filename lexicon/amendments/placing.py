"""The families that a word may belong to. A higher app hands down the way to find them."""

from collections.abc import Callable, Iterable

from lexicon.maltese import fold
from lexicon.models import Cluster

_MOST_OFFERED = 5
_finders: list[Callable[[str], Iterable[int]]] = []


def register_family_finder(finder: Callable[[str], Iterable[int]]) -> None:
    """``finder(word)`` returns the ids of published families, likeliest first."""
    _finders.append(finder)


def families_of(word: str) -> list[int]:
    holding = Cluster.objects.filter(memberships__word__folded=fold(word)).order_by("pk")
    return list(holding.values_list("pk", flat=True).distinct()[:_MOST_OFFERED])


def families_near(word: str) -> list[int]:
    found = (pk for finder in _finders for pk in finder(word)) if word else ()
    return list(dict.fromkeys(found))[:_MOST_OFFERED]
