"""Find the words of other languages in a Maltese corpus, which are nearly all English.

Spelling settles most words. Those teach a model of letter sequences, which with the language of
a word's neighbours settles the rest.
"""

import re
from collections.abc import Sequence

import numpy as np

from clustering.algorithms.counts import Counts
from clustering.algorithms.grammar.parser import fits_a_root

_FOREIGN_SPELLING = re.compile(
    r"""[^a-zċġħżàèìòù' -] | [cy] | [ao]u | ph | wh(?!a|om|iex) | ^wh | ght | (?<!ż)oo(?!per|rd|lo)
    | ee(?!mi|le|żi|ri|ne)
    | ^(?:th[aiour]|the(?!dd)|sh) | (?:[ct]ions?|ings?|..ness|..less|ships?|[^s]sh|th|ments)$
    | i(?:al|an|um|us|a|o|or)$""",
    re.VERBOSE,
)
_MALTESE_SPELLING = re.compile(
    r"[ċġħżàù]|q(?!u)|zz|kk|.j|^j[^aeou]|^[xk][^ien]|[^e]x.|[^o]ww|u$|ij"
)
_HINT_OF_ENGLISH = re.compile(
    r"[^aeiouj]e$|[^aiousf]s$|ea(?![ltż])|oa|ai|i[aou]|qu[aei]|...[^aeiou]ed$|...[^aeiou]{2}er$|ow(?:er)?$|[^d]um$"
)
_ENGLISH_FUNCTION_WORDS = frozenset(
    """the of and to in is are was were be been for on at as or not no with from this that these it
    its an has have had will shall must he she his her we our they their them other all than then
    there into out up off over under upon per do does did if so me us but""".split()
)
_BUCKETS = 1 << 18
# The weights below were set by reading samples of the corpus in benchmarks/families.
_LETTERS_WEIGHT = 2.0
_NEIGHBOURS_WEIGHT = 6.0
_HINT_WEIGHT = 1.5
_PRESUMED_MALTESE = 1.5
_SURELY_FOREIGN = 3.0
_MALTESE_ENDINGS = ("ijiet", "a", "i", "u", "at", "ar")


def find_foreign(counts: Counts, wanted: np.ndarray) -> np.ndarray:
    """Mark the foreign words. Rows that are not wanted are judged by their spelling alone."""
    words = counts.words
    foreign = np.array(
        [word in _ENGLISH_FUNCTION_WORDS or bool(_FOREIGN_SPELLING.search(word)) for word in words],
        dtype=bool,
    )
    rows = np.flatnonzero(wanted)
    chosen = [words[row] for row in rows.tolist()]
    maltese = np.array([bool(_MALTESE_SPELLING.search(word)) for word in chosen], dtype=bool)
    seeds = foreign[rows]
    if not seeds.any():
        return foreign
    doubtful = ~seeds & ~maltese
    letters = _LETTERS_WEIGHT * _letter_odds(chosen, seeds & ~maltese, ~seeds)
    present = {word for word, count in zip(words, counts.frequencies, strict=True) if count > 1}
    inflected = np.array([any(w + end in present for end in _MALTESE_ENDINGS) for w in chosen])
    hinted = np.array([bool(_HINT_OF_ENGLISH.search(word)) for word in chosen])
    odds = (
        letters
        + hinted * _HINT_WEIGHT
        + _NEIGHBOURS_WEIGHT * _foreign_company(counts, foreign)[rows]
    )
    doubtful &= odds > _PRESUMED_MALTESE * (1 + 2 * inflected)
    for place in np.flatnonzero(doubtful).tolist():
        foreign[rows[place]] = odds[place] > _SURELY_FOREIGN or not fits_a_root(chosen[place])
    return foreign


def _foreign_company(counts: Counts, foreign: np.ndarray) -> np.ndarray:
    """Return the share of each word's neighbours that are foreign."""
    marks = np.stack([foreign, np.ones_like(foreign)], axis=1).astype(np.int32)
    near = counts.following @ marks + counts.following.T @ marks
    return near[:, 0] / (near[:, 1] + 5)


def _letter_odds(words: Sequence[str], foreign: np.ndarray, native: np.ndarray) -> np.ndarray:
    """Return each word's mean log odds of being foreign, by naive Bayes on runs of letters."""
    text = np.frombuffer("".join(f"^{word}$" for word in words).encode("utf-32-le"), np.uint32)
    owners = np.repeat(np.arange(len(words)), [len(word) + 2 for word in words])
    codes, runs, holders = text.astype(np.int64), [], []
    for gap in (1, 2, 3):
        codes = (codes[:-1] * 8191 + text[gap:]) % _BUCKETS
        inside = owners[:-gap] == owners[gap:]
        runs.append(codes[inside])
        holders.append(owners[gap:][inside])
    run, holder = np.concatenate(runs), np.concatenate(holders)
    for _ in range(3):
        rates = []
        for side in (foreign[holder], native[holder]):
            # A word is left out of the counts that judge it.
            others = np.bincount(run[side], minlength=_BUCKETS)[run] - side
            rates.append(others / max(side.sum(), 1) + 2 / len(run))
        odds = np.bincount(holder, np.log(rates[0] / rates[1])) / np.bincount(holder)
        foreign, native = foreign | (odds > 0.5), native & (odds < 0)
    return odds
