"""Consonantal roots, however they are typed: k-t-b, ktb, √KTB or gh-l-m."""

import re

from lexicon.maltese.normalisation import fold, normalise_word

_SEPARATORS = re.compile(r"[-–\s.]+")
_RADICAL = re.compile("g[ħh]|.")


def radicals(root: str) -> list[str]:
    """Return a root's letters in lower case. Written without hyphens, gh is one letter."""
    text = normalise_word(root).lower().lstrip("√ ")
    parts = _SEPARATORS.split(text) if _SEPARATORS.search(text) else _RADICAL.findall(text)
    return ["għ" if part == "gh" else part for part in parts if part]


def normalise_root(root: str) -> str:
    """Return the stored spelling, such as għ-l-m."""
    return "-".join(radicals(root))


def root_key(root: str) -> str:
    """Return the folded search key, such as gh-l-m."""
    return "-".join(fold(radical) or radical for radical in radicals(root))
