"""Segmented text: ``ceza+lan+dır``, or ``j+[iktb]+u`` where the stem is not the first morph."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache

from lexicon.errors import InputError
from lexicon.files.limits import WORD_CHARACTERS

_TOKEN = re.compile(r"\S+")
# Punctuation around a word, and a clitic before a bracketed stem, belong to no morph.
_WORD = re.compile(
    r"""(?P<before>[("“„«‘¿¡]*(?:[^\W\d_]+[-'’](?=\[))?)(?P<word>.*?)(?P<after>[.,;:!?…)"”»]*)"""
)
_OLD_LABEL = re.compile(r"(?<=.)/\d+$")


@dataclass(frozen=True, slots=True, order=True)
class Segmented:
    """A word's morphs, and which of them is the stem."""

    morphs: tuple[str, ...]
    stem: int = 0

    @property
    def affix_places(self) -> list[int]:
        return [place for place in range(len(self.morphs)) if place != self.stem]


@dataclass(frozen=True, slots=True, order=True)
class Occurrence:
    """One affix in a word. ``before`` and ``after`` are the last morphs of the words around it."""

    word: Segmented
    place: int
    before: str = ""
    after: str = ""

    @property
    def text(self) -> str:
        return self.word.morphs[self.place]

    @property
    def is_prefix(self) -> bool:
        return self.place < self.word.stem

    def neighbour(self, step: int) -> str:
        """Return the morph to the left (-1) or right (1), or nothing at the word's edge."""
        place = self.place + step
        return self.word.morphs[place] if 0 <= place < len(self.word.morphs) else ""


@dataclass(frozen=True, slots=True)
class Token:
    """A word as it was written, so that it can be written again."""

    word: Segmented
    before: str = ""
    after: str = ""
    is_bracketed: bool = False

    def labelled(self, labels: dict[int, int]) -> str:
        morphs = [
            f"{morph}/{labels[place]}" if place in labels else morph
            for place, morph in enumerate(self.word.morphs)
        ]
        if self.is_bracketed:
            morphs[self.word.stem] = f"[{morphs[self.word.stem]}]"
        return f"{self.before}{'+'.join(morphs)}{self.after}"


@lru_cache(maxsize=1 << 16)
def read_token(text: str) -> Token:
    """Read one space-free token. Labels from an earlier run are dropped."""
    parts = _WORD.fullmatch(text) if len(text) <= 3 * WORD_CHARACTERS else None
    if "+" not in text or not any(map(str.isalpha, text)):
        if parts and parts["word"]:
            return Token(Segmented((parts["word"],)), parts["before"], parts["after"])
        return Token(Segmented((text,)))
    if not parts:
        raise InputError(f"{text[:20]}… is too long to be a word")
    morphs = parts["word"].split("+")
    stems = [place for place, morph in enumerate(morphs) if morph[:1] + morph[-1:] == "[]"]
    if len(stems) > 1:
        raise InputError(f"{text} has {len(stems)} stems in brackets, and may have only one")
    stem = stems[0] if stems else 0
    morphs = [
        morph[1:-1] if place in stems else morph if place == stem else _OLD_LABEL.sub("", morph)
        for place, morph in enumerate(morphs)
    ]
    if not all(morphs):
        raise InputError(f"{text} has an empty morph; write ~ for one with no letters")
    if any("[" in morph or "]" in morph for morph in morphs):
        raise InputError(f"the brackets in {text} must hold one whole morph, as in j+[iktb]+u")
    return Token(Segmented(tuple(morphs), stem), parts["before"], parts["after"], bool(stems))


def read_line(line: str) -> list[Token]:
    return [read_token(text) for text in _TOKEN.findall(line)]


def occurrences_by_word(words: Iterable[Segmented]) -> Iterator[list[Occurrence]]:
    """Yield the affixes of each word of one line."""
    words = list(words)
    last_morphs = ["", *(word.morphs[-1] for word in words), ""]
    for word, before, after in zip(words, last_morphs, last_morphs[2:], strict=False):
        yield [Occurrence(word, place, before, after) for place in word.affix_places]


def write_line(line: str, label_of: Callable[[Occurrence], int]) -> str:
    """Return a line as it was, with a label after each affix."""
    tokens = read_line(line)
    written = (
        token.labelled({each.place: label_of(each) for each in found})
        for token, found in zip(tokens, occurrences_by_word(t.word for t in tokens), strict=True)
    )
    return _TOKEN.sub(lambda match: next(written), line)
