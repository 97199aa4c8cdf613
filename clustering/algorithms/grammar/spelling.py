"""Spell words with one character for each letter: G is għ, and I is ie."""

VOWELS = "aeiouIàèìòù"
CONSONANTS = "bċdfġgGhħjklmnpqrstvwxżz"


def encode(word: str) -> str:
    """Encode a lower-case word. A final apostrophe stands for għ, as in sema'."""
    spelt = word.replace("għ", "G").replace("ie", "I")
    return f"{spelt[:-1]}G" if spelt.endswith("a'") else spelt


def decode(spelt: str) -> str:
    return spelt.replace("G", "għ").replace("I", "ie")


def cut(word: str, start: int, end: int) -> tuple[str, str, str]:
    """Cut a word in three, given the encoded lengths of its first and last parts."""
    spelt = encode(word)
    first = len(decode(spelt[:start]))
    last = len(decode(spelt[: len(spelt) - end]))
    return word[:first], word[first:last], word[last:]
