"""One stored spelling for each way of typing a word, and the looser key that search uses."""

import re
import unicodedata

_REPLACEMENTS = {
    **dict.fromkeys("\u2019\u2018\u02bc\u02bb\u00b4`\u2032", "'"),
    **dict.fromkeys("\u2010\u2011", "-"),
    # The soft hyphen, zero-width characters and the byte-order mark are invisible.
    **dict.fromkeys("\u00ad\u200b\u200c\u200d\u2060\ufeff", ""),
    **{ligature: unicodedata.normalize("NFKC", ligature) for ligature in "ﬀﬁﬂﬃﬄﬅﬆ"},
    # Look-alikes of ħ from Cyrillic and from physics.
    "\u045b": "ħ",
    "\u210f": "ħ",
}
_ODD = re.compile(f"[{''.join(_REPLACEMENTS)}]")
_PLAIN_LETTERS = str.maketrans("ċġħżĊĠĦŻ", "cghzCGHZ")
# Most words: normalised and in lower case already, so their keys need little work.
PLAIN_WORD = re.compile("[a-zċġħż]+")
_MARKS = re.compile("[\u0300-\u036f]")
_OUTER_APOSTROPHE = re.compile(r"(?<!\w)'|'(?!\w)")
_UNSTORABLE = re.compile("[\x00-\x08\x0e-\x1b\x7f\ud800-\udfff]")


def normalise(text: str) -> str:
    """Return NFC text with plain apostrophes, hyphens and letters. Case is kept."""
    # On megabytes of text, one search for each character is far quicker than str.translate.
    if len(text) > 100 or _ODD.search(text):
        for odd, plain in _REPLACEMENTS.items():
            if odd in text:
                text = text.replace(odd, plain)
    return unicodedata.normalize("NFC", text)


def normalise_word(text: str) -> str:
    """Normalise a word or phrase for storing: no control characters, single inner spaces."""
    return " ".join(normalise(_UNSTORABLE.sub("", text)).split())


def strip_letters(text: str) -> str:
    """Write ċ, ġ, ħ and ż as a keyboard without them would."""
    return text.translate(_PLAIN_LETTERS)


def fold(text: str) -> str:
    """Return the search key: lower case, with no dots, bars, accents or outer apostrophes."""
    if text.isascii() and text.isalpha():
        return text.lower()
    if PLAIN_WORD.fullmatch(text):
        return text.replace("ċ", "c").replace("ġ", "g").replace("ħ", "h").replace("ż", "z")
    # ħ has no decomposition, so removing marks alone would miss it.
    decomposed = unicodedata.normalize("NFD", normalise_word(text).lower()).replace("ħ", "h")
    key = _MARKS.sub("", decomposed)
    if "'" in key:
        key = _OUTER_APOSTROPHE.sub("", re.sub("'+", "'", key))
    return unicodedata.normalize("NFC", " ".join(key.split()))
