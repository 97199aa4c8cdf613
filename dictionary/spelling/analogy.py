"""Guess the dots and bars of a word that the lexicon lacks, from the listed words like it."""

from collections.abc import Collection


def guess_letters(words: Collection[str]) -> dict[str, str]:
    return {word: word.replace("gh", "għ").replace("c", "ċ") for word in words}
