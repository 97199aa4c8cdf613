"""Seeded typos. The model is deliberately plain, and shares no table with the spelling checker."""

LETTERS = "abċdefġghħijklmnopqrstuvwxżz"


def mistype(word, chance):
    """Drop, add, replace, double or swap one letter, each as likely as the others."""
    at = chance.randrange(len(word))
    left, letter, right = word[:at], word[at], word[at + 1 :]
    slips = [
        left + right,
        left + chance.choice(LETTERS) + letter + right,
        left + chance.choice(LETTERS) + right,
        left + letter + letter + right,
        left + right[:1] + letter + right[1:],
    ]
    return chance.choice([slip for slip in slips if slip != word])
