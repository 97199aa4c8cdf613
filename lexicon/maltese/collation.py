"""Alphabetical order as CLDR gives it for Maltese: ie is two letters, c follows ċ, à is an a."""

import unicodedata

from lexicon.maltese.normalisation import PLAIN_WORD, normalise

_GH = "\ue000"  # Stands for għ while the other letters are weighed one character at a time.
_ORDER = f"abċcdefġg{_GH}hħijklmnopqrstuvwxyżz"
_END_OF_LETTERS = "!"  # Below every weight, so a word sorts before its own extensions.
_OTHER_PUNCTUATION = "&"


class _Weights(dict[int, str]):
    """Weighs an accented letter as its base letter, when it is first met."""

    def __missing__(self, code: int) -> str:
        character = chr(code)
        base = unicodedata.normalize("NFD", character)[0]
        if base != character:
            self[code] = self[ord(base)]
        else:
            self[code] = character if character.isalnum() else _OTHER_PUNCTUATION
        return self[code]


_WEIGHTS = _Weights({ord(letter): chr(ord("A") + rank) for rank, letter in enumerate(_ORDER)})
_WEIGHTS.update({ord(" "): "#", ord("-"): "$", ord("'"): "%"})
_UNACCENTED = frozenset(_ORDER + " -'0123456789")


def sort_key(text: str) -> str:
    """Return a key whose code-point order is Maltese order, for a database to index.

    Case is ignored. The key of a word without accents starts the keys of its extensions.
    """
    if PLAIN_WORD.fullmatch(text):
        return text.replace("għ", _GH).translate(_WEIGHTS)
    lowered = normalise(text).lower().replace("għ", _GH)
    key = lowered.translate(_WEIGHTS)
    if _UNACCENTED.issuperset(lowered):
        return key
    accents = "".join("." if letter in _UNACCENTED else letter for letter in lowered)
    return key + _END_OF_LETTERS + accents.rstrip(".").replace("\0", "")


def collation_key(text: str) -> tuple[str, str]:
    """Return a total order for ``sorted``: capitals come first among equal spellings."""
    return sort_key(text), text
