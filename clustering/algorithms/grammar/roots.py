"""Read a word as a root in a pattern."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache, lru_cache

from clustering.algorithms.grammar.endings import Endings
from clustering.algorithms.grammar.readings import ROOT_MARK, Derivation
from clustering.algorithms.grammar.spelling import CONSONANTS, VOWELS
from clustering.algorithms.grammar.templates import PREFIXES, Template, templates

LONGEST_STEM = 8
_VOWEL_CLASSES = {"v": "[aeio]", "A": "[aI]", "L": "[aIiu]"}
_SHAPE = str.maketrans(dict.fromkeys(CONSONANTS, "C") | dict.fromkeys(VOWELS, "V"))
# Letters that came with loans are seldom radicals.
_LOAN_LETTERS = {"p": 1.0, "v": 1.5, "z": 1.0, "ċ": 0.3, "g": 0.3}
# These letters are more often a prefix, an infix or an ending than a radical.
_LIKE_AFFIXES = [
    (re.compile(radicals), cost)
    for radicals, cost in {
        "j.*|[mnt]...|...[nt]": 1.5,
        ".*w": 1.0,
        ".*t|.t[^t].?": 0.6,
        "[mnt]..|..n|....": 0.4,
    }.items()
]
_Group = list[tuple[Template, Derivation]]
_ASSIMILATED = {"D": "ċdġsxżz", "R": "lmr"}


def root_readings(
    spelt: str, endings: list[tuple[int, Endings]], verb_cost: float
) -> Iterator[tuple]:
    """Yield the fields of each reading."""
    for prefix, kinds in _prefixes_of(spelt[:5]):
        start = len(prefix)
        for end, choices in endings:
            if not 2 <= end - start <= LONGEST_STEM:
                continue
            stem = spelt[start:end]
            for key, cost, template, derivation in _matches(stem):
                if kinds.isdisjoint(template.prefixes):
                    continue
                is_verb = template.is_verb
                for group in template.endings:
                    if ending := choices.by_group.get(group):
                        total = cost + ending.cost + verb_cost * is_verb
                        yield total, key, prefix, stem, derivation, ending, is_verb


def root_key(root: str) -> str:
    """Return the key of encoded radicals. A final w and a final j alternate within one family."""
    return ROOT_MARK + root[:-1] + root[-1].replace("w", "j")


def prefix_kinds(prefix: str, stem: str) -> frozenset[str]:
    """Return the names, in ``PREFIXES``, of what a prefix can be before a stem."""
    found = _prefixes_of((prefix + stem)[:5])
    return frozenset().union(*(kinds for text, kinds in found if text == prefix))


def numbered(stem: str, template: Template) -> str:
    """Write a stem with digits for its radicals: ktub is 12u3."""
    places = zip(stem, template.stem.replace("Y", "2"), strict=True)
    return "".join(place if place.isdigit() else letter for letter, place in places)


@lru_cache(maxsize=1 << 15)
def _prefixes_of(start: str) -> list[tuple[str, frozenset[str]]]:
    found = []
    for length in range(len(start)):
        prefix = start[:length]
        spellings = [prefix]
        if length and prefix[-1] == start[length]:
            spellings += [prefix[:-1] + m for m, to in _ASSIMILATED.items() if prefix[-1] in to]
        table = _kinds_of_prefix()
        found += [(prefix, table[written]) for written in spellings if written in table]
    return found


@cache
def _kinds_of_prefix() -> dict[str, frozenset[str]]:
    spellings = {prefix for prefixes in PREFIXES.values() for prefix in prefixes}
    return {p: frozenset(kind for kind in PREFIXES if p in PREFIXES[kind]) for p in spellings}


@lru_cache(maxsize=1 << 16)
def _matches(stem: str) -> list[tuple[str, float, Template, Derivation]]:
    found = []
    for expression, root, group in _by_shape().get(stem.translate(_SHAPE), ()):
        if match := expression.fullmatch(stem):
            key, cost = _key(root.format_map(match.groupdict()))
            if key:
                found += [(key, cost + way.cost, template, way) for template, way in group]
    return found


@lru_cache(maxsize=1 << 16)
def _key(root: str) -> tuple[str, float]:
    """Return a root's key and what its letters cost, or no key if no root is like it."""
    if root[0] == root[1] or (len(root) == 4 and root[1] == root[2]):
        return "", 0
    cost = sum(_LOAN_LETTERS.get(letter, 0) for letter in set(root))
    cost += sum(price for expression, price in _LIKE_AFFIXES if expression.fullmatch(root))
    if len(root) == 4 and root[:2] == root[2:]:
        cost = -0.5
    return root_key(root), cost


@cache
def _by_shape() -> dict[str, list[tuple[re.Pattern[str], str, _Group]]]:
    groups = defaultdict(list)
    for template in templates():
        groups[template.stem, template.root].append((template, Derivation(template.cost, template)))
    table = defaultdict(list)
    for (stem, root), group in groups.items():
        shape = "".join(
            "V" if place in VOWELS or place in _VOWEL_CLASSES else "C" for place in stem
        )
        table[shape].append((_compile(stem), re.sub(r"\d", r"{r\g<0>}", root), group))
    return dict(table)


def _compile(stem: str) -> re.Pattern[str]:
    parts = []
    for position, place in enumerate(stem):
        if place == "Y":
            parts.append("(?P<r2>[jw])")
        elif place.isdigit():
            parts.append(f"(?P=r{place})" if place in stem[:position] else f"(?P<r{place}>.)")
        else:
            parts.append(_VOWEL_CLASSES.get(place, place))
    return re.compile("".join(parts))
