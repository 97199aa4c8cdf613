"""The article and the particles that are written onto the front of the next word."""

import re

# The article's l becomes the "sun letter" that follows it: ix-xemx, tad-dar.
SUN_LETTERS = "ċdnrstxżz"
_FUSED_PREPOSITIONS = "i bi fi ta ma sa ġo mi li għa bħa".split()
ARTICLES = frozenset(
    [start + end for start in ["", *_FUSED_PREPOSITIONS] for end in "l" + SUN_LETTERS]
    + "bl fl mill lill għall bħall".split()
)
PARTICLES = frozenset("b f m t x s ġ ħ".split())


def _with_plain_spellings(forms: frozenset[str]) -> str:
    plain = {form.translate(str.maketrans("ċġħż", "cghz")) for form in forms}
    return "|".join(sorted(forms | plain, key=lambda form: (-len(form), form)))


_ARTICLE = _with_plain_spellings(ARTICLES)
_CLITIC = re.compile(
    rf"(?i:'?(?:{_ARTICLE})-|(?:{_with_plain_spellings(PARTICLES)}|ta|ma)')(?=\w)"
    # PDF extraction loses the hyphen, but a capital still shows the join: lillKummissjoni.
    rf"|(?:{_ARTICLE})(?=[A-ZĊĠĦŻ])"
)
_ARTICLE_ALONE = re.compile(rf"(?i)(?:\w')?'?(?:{_ARTICLE})")


def is_article(text: str) -> bool:
    """Tell whether text, without its hyphen, is the article, alone or fused to a preposition."""
    return _ARTICLE_ALONE.fullmatch(text) is not None


def split_clitics(word: str) -> tuple[list[str], str]:
    """Split a normalised ``tal-ktieb`` into ``(["tal-"], "ktieb")``."""
    clitics = []
    position = 0
    while match := _CLITIC.match(word, position):
        clitics.append(match.group())
        position = match.end()
    return clitics, word[position:]
