"""Longest-match stemming: definition 3.1 of Attard (2005), with the affixes of appendix A.2."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import groupby

from lexicon.maltese import VOWELS, letters

PREFIXES = tuple("d id il im in ix iċ iġ iż ir is j m n nt s st t z ċ ġ ż".split())
SUFFIXES = tuple(
    """a abbli ajn ajt ajtu ajżer an ant anza ar at ata ati attiv atur aw ejn ejna ejt ek ell ella
    elli erija et ew h ha hom i ien iet ija ijiet iku ilità iltà in ist ista istika istiku istiċi
    it ita ittivament ittività iv ivament ixxa izza iżmu ja jiet ju k ki kom liżma liżmi liżmu
    lment ment menti na ni ok oloġija ometru t tejn ttiv ttiva ttivi tu tur tura turi u x zzjoni
    zzjonijiet ċi""".split()
)
WEAK_LETTERS = VOWELS | {"j", "w"}
# Table 3.1 keeps the m of mrajjed, so j and w are not among the three.
FEWEST_CONSONANTS = 3

Letters = tuple[str, ...]


def encode(word: str) -> Letters:
    """Spell a word in single letters: għ and ie whole, doubles once, a final apostrophe as għ."""
    spelt = word[:-1] + "għ" if word.endswith("'") else word
    return tuple(letter for letter, _ in groupby(letters(spelt.lower())))


@dataclass(frozen=True, slots=True)
class Split:
    """A word cut in three. Either affix may be empty."""

    prefix: str
    stem: str
    suffix: str

    @property
    def letters(self) -> Letters:
        return encode(self.stem)

    @property
    def analysis(self) -> str:
        """Write the split as ``label_morphs`` reads it: ``j+[iktb]+u``."""
        return "+".join(filter(None, (self.prefix, f"[{self.stem}]", self.suffix)))


class Stemmer:
    """Takes at most one suffix and one prefix off a word, the longest that leave a root."""

    def __init__(
        self, *, prefixes: Iterable[str] | None = None, suffixes: Iterable[str] | None = None
    ) -> None:
        self._prefixes = frozenset(PREFIXES if prefixes is None else prefixes)
        self._suffixes = frozenset(SUFFIXES if suffixes is None else suffixes)
        self._longest = max(map(len, self._prefixes | self._suffixes), default=0)

    def split(self, word: str) -> Split:
        """Cut a word between letters, so never inside għ or ie."""
        rest = letters(word)
        suffix = prefix = ""
        for size in range(min(self._longest, len(rest)), 0, -1):
            ending = "".join(rest[-size:])
            if ending.lower() in self._suffixes and _holds_a_root(rest[:-size]):
                suffix, rest = ending, rest[:-size]
                break
        for size in range(min(self._longest, len(rest)), 0, -1):
            start = "".join(rest[:size])
            if start.lower() in self._prefixes and _holds_a_root(rest[size:]):
                prefix, rest = start, rest[size:]
                break
        return Split(prefix, "".join(rest), suffix)

    def stem(self, word: str) -> Letters:
        """Return the encoded letters that the clustering methods compare."""
        return self.split(word).letters


def _holds_a_root(rest: list[str]) -> bool:
    consonants = sum(letter not in WEAK_LETTERS for letter in encode("".join(rest)))
    return consonants >= FEWEST_CONSONANTS
