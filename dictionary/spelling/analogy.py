"""Guess the dots and bars of a word that the lexicon lacks, from the listed words like it.

Each c, g, h and z follows the listed word that shares the longest stretch around it. Where no
word shares enough, it follows the habits of Maltese spelling.
"""

import re
from collections.abc import Collection, Iterator

from rapidfuzz.distance import Levenshtein

from dictionary.inflection.readings import LONGEST_WORD
from dictionary.spelling.known import neighbours_of
from lexicon.maltese import fold, strip_letters

_MOST_WORDS = 2000
_SHORTEST_STRETCH = 4
_MARKED = dict(zip("cghz", "ċġħż", strict=True))
_FOREIGN = re.compile(r"y|c[khrt]|^c[lo]|ph|oo|ee|ea|ou|oa|ight|tion|ing$|sh(?!a)|[^aiou]s$")
_INFLECTION = re.compile(r"^i?(?:[njt]|(.)(?=\1))?[iaeo]?")
# Where a letter is usually marked. Each pattern starts at the letter itself.
_HABITS = re.compile(
    r"""c
      | g(?=g?[eij]) | g(?=g) | (?<=g)g | (?<=[aeiour])g$
      | (?<=g)h | h(?!a$|om|ie[lx]|ul|il[hnk]|x?$)
      | (?<!z)z(?=[mvbgdl]) | (?<=[aeiouj])z(?=[aeiou]|$) | ^z""",
    re.VERBOSE,
)


def guess_letters(words: Collection[str], *, names: Collection[str] = ()) -> dict[str, str]:
    """Guess at lower-case words. A name is changed only after a listed word, never by habit."""
    chosen = sorted(word for word in words if len(word) <= LONGEST_WORD)[:_MOST_WORDS]
    probes = {word: set(_probes(fold(word))) for word in chosen}
    near = neighbours_of({probe for each in probes.values() for probe in each})
    return {
        word: _guess(word, {text for probe in each for text in near[probe]}, word in names)
        for word, each in probes.items()
    }


def _probes(key: str) -> Iterator[str]:
    """Places in the alphabet where the word's relatives stand, whatever its prefix."""
    prefix = _INFLECTION.match(key)
    yield from (key, "i" + key, "j" + key[1:])
    for cut in range(1, (prefix.end() if prefix else 0) + 1):
        yield from (key[cut:], "j" + key[cut:])


def _guess(word: str, models: set[str], is_name: bool) -> str:
    plain = strip_letters(word)
    evidence: dict[int, tuple[int, str]] = {}
    for model in sorted(model.lower() for model in models):
        for block in Levenshtein.opcodes(plain, strip_letters(model)).as_matching_blocks():
            for step in range(block.size):
                # At the edge of a stretch, the letters that decide may be the ones that differ.
                is_edge = step == block.size - 1 and block.a + block.size < len(plain)
                strength = block.size - 2 * is_edge
                seen = (strength, model[block.b + step])
                evidence[block.a + step] = max(seen, evidence.get(block.a + step, seen))
    is_foreign = is_name or _FOREIGN.search(plain)
    needed = max(len(plain) - 2, _SHORTEST_STRETCH + 1) if is_foreign else _SHORTEST_STRETCH
    habitual = set() if is_foreign else {match.start() for match in _HABITS.finditer(plain)}
    letters = list(word)
    for place, letter in enumerate(word):
        if letter in _MARKED:
            strength, modelled = evidence.get(place, (0, letter))
            is_marked = modelled != letter if strength >= needed else place in habitual
            letters[place] = _MARKED[letter] if is_marked else letter
    return "".join(letters)
