"""Maltese text: the one implementation of spelling, order and word boundaries. No Django."""

from lexicon.maltese.alphabet import ALPHABET, VOWELS, letters
from lexicon.maltese.clitics import split_clitics
from lexicon.maltese.collation import collation_key, sort_key
from lexicon.maltese.normalisation import fold, normalise, normalise_word, strip_letters
from lexicon.maltese.tokeniser import Token, count_words, prepare_blocks, tokens, words, words_in

__all__ = [
    "ALPHABET",
    "VOWELS",
    "Token",
    "collation_key",
    "count_words",
    "fold",
    "letters",
    "normalise",
    "normalise_word",
    "prepare_blocks",
    "sort_key",
    "split_clitics",
    "strip_letters",
    "tokens",
    "words",
    "words_in",
]
