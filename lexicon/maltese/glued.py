"""Undo articles that lost their hyphen, as in talartikolu, from the counts of a corpus."""

import re
from collections.abc import Mapping

from lexicon.maltese.clitics import ARTICLES

# A word that takes the article more often than this has none of its own.
_MOST_AFTER_ARTICLE = 0.05
_LONGEST_ARTICLE = max(map(len, ARTICLES)) + 1
_MAY_START_WITH_ARTICLE = re.compile(
    r"(?:i|bi?|fi?|ta|ma|sa|ġo|mi|li|għa|bħa|da|di)?(?:l|([ċdnrstxżz])\1)"
)
# dal-każ, did-darba: "this" fuses with the article too.
_GLUED = ARTICLES | {
    start + article[1:] for start in ("da", "di") for article in ARTICLES if article[0] == "i"
}

_WRITTEN_AS_ONE = frozenset(
    """bilfors bilkemm bilqiegħda bilwieqfa biżżejjed bħalissa dalgħodu dalwaqt filgħaxija filgħodu
    għalissa għallinqas għalxejn illejla illum llum""".split()
)


def find_glued(counts: Mapping[str, int], after_article: Mapping[str, int]) -> dict[str, str]:
    """Map each glued spelling to its bare word. Both mappings count lower-case words."""
    glued = {}
    for word in filter(_MAY_START_WITH_ARTICLE.match, counts):
        if after_article.get(word, 0) > _MOST_AFTER_ARTICLE * counts[word]:
            continue
        splits = [(word[:cut], word[cut:]) for cut in range(1, _LONGEST_ARTICLE)]
        fitting = [bare for article, bare in splits if _fits(article, bare, counts, after_article)]
        if fitting and word not in _WRITTEN_AS_ONE and not _is_verb(word, counts):
            glued[word] = max(fitting, key=counts.__getitem__)
    for word, bare in glued.items():
        while bare in glued:
            glued[word] = bare = glued[bare]
    return glued


def _fits(
    article: str, bare: str, counts: Mapping[str, int], after_article: Mapping[str, int]
) -> bool:
    if article not in _GLUED or len(bare) < 3 or bare not in counts:
        return False
    if article[-1] not in ("l", bare[0]):
        return False
    # In illeġittimu and irresponsabbli, a negative prefix looks like the article.
    if (article + bare).startswith(("ill", "irr")) and after_article.get(bare, 0) < 0.2 * counts[
        bare
    ]:
        return False
    whole = counts[article + bare]
    if after_article.get(bare, 0) > 2 * whole:
        return True
    # Few words start as the longer articles do, or with an l before a long word.
    if len(article) > 2:
        return len(bare) > 5 or (len(bare) > 3 and after_article.get(bare, 0) > 0)
    if article[-1] == "l":
        return (
            len(bare) > 5
            and counts[bare] > whole
            and (len(bare) > 7 or after_article.get(bare, 0) > 0)
        )
    return len(bare) > 5 and after_article.get(bare, 0) > 0.3 * counts[bare]


def _is_verb(word: str, counts: Mapping[str, int]) -> bool:
    """Tell tassigura and issemma from tas-sigura and is-semma, by jassigura and jissemma."""
    masculine = ["j" + word, "ji" + word] + ["j" + word[1:]] * (word[0] == "t")
    return any(counts.get(form, 0) * 5 >= counts[word] for form in masculine)
