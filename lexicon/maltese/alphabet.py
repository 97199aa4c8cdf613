"""The thirty letters, of which għ and ie are written with two characters."""

import re

ALPHABET = tuple("a b ċ d e f ġ g għ h ħ i ie j k l m n o p q r s t u v w x ż z".split())
VOWELS = frozenset("a e i ie o u à è ì ò ù".split())

_LETTER = re.compile("għ|ie|.", re.IGNORECASE | re.DOTALL)


def letters(word: str) -> list[str]:
    """Split a normalised word into letters, keeping għ and ie whole."""
    return _LETTER.findall(word)
