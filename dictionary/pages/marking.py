"""Find the letters of a word that come from its root or stem."""

from difflib import SequenceMatcher
from functools import cache
from itertools import groupby

from lexicon.maltese import fold, letters
from lexicon.maltese.roots import radicals

_SHORTEST_STEM = 2

Piece = tuple[str, bool]  # Some letters, and whether they are marked.


def mark(word: str, *, root: str = "", stem: str = "") -> list[Piece]:
    """Cut a word into runs of marked and unmarked letters."""
    spelt = letters(word)
    if root:
        places = _root_places([letter.lower() for letter in spelt], radicals(root))
    else:
        places = _stem_places(spelt, stem)
    runs = groupby(enumerate(spelt), key=lambda pair: pair[0] in places)
    return [("".join(letter for _, letter in run), marked) for marked, run in runs]


def _root_places(word: list[str], root: list[str]) -> set[int]:
    """Align as many radicals as possible, as closely as possible, since weak ones drop out.

    Closeness keeps the t of the prefix in t-itlob from being taken for the t of t-l-b.
    """

    @cache
    def best(radical: int, start: int) -> tuple[int, ...]:
        if radical == len(root):
            return ()
        choices = [best(radical + 1, start)]
        choices += [
            (place, *best(radical + 1, place + 1))
            for place in range(start, len(word))
            if word[place] == root[radical] or (word[place], root[radical]) == ("'", "għ")
        ]
        return min(choices, key=lambda places: _badness(places, start if radical else None))

    places = set(best(0, 0))
    # The middle radical is doubled in the second form, as in kisser.
    inner = places - {min(places, default=0)}
    return places | {p + 1 for p in inner if word[p + 1 : p + 2] == [word[p]] and p < max(places)}


def _badness(places: tuple[int, ...], start: int | None) -> tuple[int, int]:
    if not places:
        return 0, 0
    return -len(places), places[-1] - (places[0] if start is None else start)


def _stem_places(word: list[str], stem: str) -> set[int]:
    matcher = SequenceMatcher(None, list(map(fold, word)), list(map(fold, letters(stem))), False)
    start, _, size = matcher.find_longest_match()
    return set(range(start, start + size)) if size >= _SHORTEST_STEM else set()
