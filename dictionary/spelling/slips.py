"""The slips that people make in writing Maltese, and how likely each is. No Django.

A cost is roughly the negative natural logarithm of a slip's chance, on the scale of word counts.
They were set with `benchmarks.spelling --text wiki-flores.txt`.
"""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from lexicon.maltese import fold

_LETTERS = "abcdefghijklmnopqrstuvwxz"
_VOWELS = "aeiou"
_KEYBOARD = ("qwertyuiop", "asdfghjkl", "zxcvbnm")

MARK = 1.0  # A dot, bar or accent left out.
WRONG_MARK = 3.0
SOUND = 5.0  # Spelt as it sounds.
DROPPED = 5.5
SWAPPED = 5.5
NEAR_KEY = 8.0
OTHER = 9.0

# Consonants lose or gain their voice at the end of a word and in clusters; għ and h are silent.
_SOUND_ALIKE = "b:p d:t g:k g:c v:f z:s s:x q:k k:c j:i j:y i:y w:u e:i o:u gh:h".split()
_SPELLINGS = [
    *(tuple(pair.split(":")) for pair in _SOUND_ALIKE),
    *(tuple(pair.split(":")) for pair in "i:ie e:ie :gh :h z:ts z:ds x:sh c:ch c:tx k:ck".split()),
    *(tuple(pair.split(":")) for pair in "ghi:ej ghi:aj ghu:ow ghu:aw ghh:hh m:n".split()),
]
_RESPELLINGS = [*_SPELLINGS, *((right, left) for left, right in _SPELLINGS)]
_DOUBLED = re.compile(r"(.)\1")


def _neighbouring_keys() -> frozenset[str]:
    pairs = [a + b for row in _KEYBOARD for a, b in pairwise(row)]
    for upper, lower in pairwise(_KEYBOARD):
        pairs += [key + above for at, key in enumerate(lower) for above in upper[at : at + 2]]
    return frozenset(pairs + [pair[::-1] for pair in pairs])


_NEIGHBOURS = _neighbouring_keys()


def sound_slips(key: str) -> Iterator[str]:
    """Yield what a folded word may stand for if it was spelt by ear."""
    for typed, meant in _RESPELLINGS:
        if typed:
            at = key.find(typed)
            while at >= 0:
                yield key[:at] + meant + key[at + len(typed) :]
                at = key.find(typed, at + 1)
    for at, letter in enumerate(key):
        if letter in _VOWELS:
            for silent in ("gh", "h"):
                yield key[:at] + silent + key[at:]
                yield key[: at + 1] + silent + key[at + 1 :]
            yield key[: at + 1] + "gh" + key[at:]
        else:
            yield key[: at + 1] + key[at:]
    for doubled in _DOUBLED.finditer(key):
        yield key[: doubled.start()] + key[doubled.start() + 1 :]
    for moved in re.finditer("gh([aeiou])|([aeiou])gh", key):
        swapped = f"{moved[1]}gh" if moved[1] else f"gh{moved[2]}"
        yield key[: moved.start()] + swapped + key[moved.end() :]


def one_slip_away(key: str) -> dict[str, float]:
    """Map each folded spelling that one slip turns into this one to the cost of that slip."""
    costs: dict[str, float] = {}
    cuts = [(key[:at], key[at:]) for at in range(len(key) + 1)]
    # The cheaper explanations come later, and replace the dearer.
    for left, right in cuts[:-1]:
        for letter in _LETTERS:
            vowels = letter in _VOWELS and right[0] in _VOWELS
            near = vowels or letter + right[0] in _NEIGHBOURS
            costs[left + letter + right[1:]] = NEAR_KEY if near else OTHER
    for left, right in cuts[:-1]:
        near = not _NEIGHBOURS.isdisjoint((left[-1:] + right[0], right[:2]))
        costs[left + right[1:]] = NEAR_KEY if near else OTHER - 0.5
    costs.update((left + letter + right, DROPPED) for left, right in cuts for letter in _LETTERS)
    costs.update((left + right[1::-1] + right[2:], SWAPPED) for left, right in cuts[:-2])
    costs.update(dict.fromkeys(sound_slips(key), SOUND))
    costs[key] = 0
    costs.pop("", None)
    return costs


def marks_cost(typed: str, meant: str) -> float:
    """Price the dots, bars and accents that differ between two lower-case spellings."""
    mine, theirs = Counter(typed), Counter(meant)
    surplus, lacking = mine - theirs, theirs - mine
    # A marked letter that was dropped or added whole is a slip that is already paid for.
    wrong = sum(fold(letter) in lacking for letter in surplus if not letter.isascii())
    missing = any(fold(letter) in surplus for letter in lacking if not letter.isascii())
    # Someone who typed one mark would have typed the others.
    return WRONG_MARK * wrong + (MARK if typed.isascii() else WRONG_MARK) * missing
