"""Put ċ, ġ, ħ, ż and the accents back into a text that was typed without them."""

import re
from collections import Counter
from collections.abc import Collection
from typing import NamedTuple

from dictionary.spelling.analogy import guess_letters
from dictionary.spelling.known import Known, known_spellings
from dictionary.spelling.marks import MARKED_LETTERS, marked_like, spell_clitic
from dictionary.spelling.passages import Finding, Passage, clitic_of, parts_of, tidy, words_of
from lexicon.maltese import fold

# A word is doubtful when another spelling has at least this share of the likeliest one's weight.
_RIVAL_SHARE = 0.1
_LONE_ARTICLE = re.compile(r"\b[^\W\d_]{2,5}(?=-[\W\d])")


class Choice(NamedTuple):
    spelling: str
    rivals: tuple[str, ...] = ()
    is_guess: bool = False


def restore(text: str) -> Passage:
    """Change nothing but the marks on letters, so the text keeps its length and its case."""
    text = tidy(text)
    tokens = list(words_of(text))
    choices = choose({part.text for token in tokens for part in parts_of(token)})
    # The tokeniser passes over an article that stands before a number or a quotation mark.
    text = _LONE_ARTICLE.sub(
        lambda lone: marked_like(lone[0], spell_clitic(lone[0].lower(), "")), text
    )
    letters, findings = list(text), []
    for token in tokens:
        parts = [(part, choices[part.text.lower()]) for part in parts_of(token)]
        if token.clitic:
            clitic = clitic_of(token)
            parts.insert(
                0, (clitic, Choice(spell_clitic(token.clitic.lower(), parts[0][1].spelling)))
            )
        for part, choice in parts:
            typed = text[part.start : part.end]
            word = marked_like(typed, choice.spelling)
            letters[part.start : part.end] = word
            others = [marked_like(typed, rival) for rival in choice.rivals]
            if choice.rivals or choice.is_guess:
                findings.append(Finding(word, part.start, part.end, "doubtful", tuple(others)))
            elif word != typed:
                findings.append(Finding(word, part.start, part.end, "restored"))
    return Passage("".join(letters), findings)


def choose(written: Collection[str]) -> dict[str, Choice]:
    """Decide on each word, by its lower case: from the lexicon, or else by analogy."""
    words = {word.lower() for word in written}
    names = words.difference(written)
    known = known_spellings({fold(word) for word in words})
    choices = {word: _likeliest(word, known.get(fold(word), [])) for word in words}
    unlisted = [word for word in words if not choices[word] and not set(word).isdisjoint("cghz")]
    for word, guess in guess_letters(unlisted, names=names).items():
        if guess != word:
            choices[word] = Choice(guess, (word,))
        elif word not in names:
            choices[word] = Choice(word, is_guess=True)
    return {word: choice or Choice(word) for word, choice in choices.items()}


def _likeliest(word: str, spellings: list[Known]) -> Choice | None:
    weights: Counter[str] = Counter()
    for known in spellings:
        if spelling := _fitted(word, known.text.lower()):
            weights[spelling] += known.weight
    if not weights:
        return None
    # Beside the same word with għ, one with gh is a slip that a corpus counted.
    for spelling in weights:
        if "gh" in spelling and spelling.replace("gh", "għ") in weights:
            weights[spelling] = 0
    (best, most), *others = weights.most_common()
    return Choice(best, tuple(other for other, weight in others if weight >= _RIVAL_SHARE * most))


def _fitted(word: str, listed: str) -> str:
    """Lay a listed spelling over the word, unless it lacks a mark that the writer typed."""
    bare, listed_bare = word.strip("'"), listed.strip("'")
    if word.endswith("'") and listed_bare[-1:] in "àèìòù":
        listed_bare = listed_bare[:-1] + bare[-1]  # The apostrophe is the writer's accent.
    agrees = len(bare) == len(listed_bare) and all(
        mine == theirs or (mine.isascii() and theirs in MARKED_LETTERS)
        for mine, theirs in zip(bare, listed_bare, strict=True)
    )
    return word.replace(bare, listed_bare) if agrees else ""
