"""Undo articles that lost their hyphen, as in talartikolu, from the counts of a corpus."""

from collections.abc import Mapping

from lexicon.maltese.clitics import ARTICLES


def find_glued(counts: Mapping[str, int], after_article: Mapping[str, int]) -> dict[str, str]:
    """Map each glued spelling to its bare word. Both mappings count lower-case words."""
    glued = {}
    for word, count in counts.items():
        for cut in range(1, 7):
            article, bare = word[:cut], word[cut:]
            if (
                article in ARTICLES
                and len(bare) > 2
                and article[-1] in ("l", bare[0])
                and after_article.get(bare, 0) > 2 * count
                and not after_article.get(word)
            ):
                glued[word] = bare
    return {word: bare for word, bare in glued.items() if bare not in glued}
