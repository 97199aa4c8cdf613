"""Put dots, bars and accents onto letters, and change nothing else."""

import re

from lexicon.maltese import strip_letters
from lexicon.maltese.clitics import ARTICLES, PARTICLES

MARKED_LETTERS = "ċġħżàèìòù"
_CLITICS = {strip_letters(clitic): clitic for clitic in sorted(ARTICLES | PARTICLES)}


def marked_like(typed: str, spelling: str) -> str:
    """Copy a lower-case spelling's marks onto the word as it was typed."""
    letters = list(typed)
    if len(typed) == len(spelling):
        for place, letter in enumerate(spelling):
            if letter in MARKED_LETTERS and typed[place].isascii():
                letters[place] = letter.upper() if typed[place].isupper() else letter
    return "".join(letters)


def spell_clitic(typed: str, following: str) -> str:
    """Spell a lower-case article or particle. Its z is that of its word: iż-żejt, but iz-zija."""
    first = following[:1]
    pieces = []
    for piece in re.findall(r"[^-']+|[-']", typed):
        spelt = _CLITICS.get(piece, piece)
        if piece[-1] == strip_letters(first) == "z":
            spelt = spelt[:-1] + first
        pieces.append(spelt)
    return "".join(pieces)
