"""Seeded queries of every kind, made from the Wiktionary file."""

import random
import re

from benchmarks.typos import mistype
from lexicon.maltese import strip_letters
from lexicon.maltese.clitics import SUN_LETTERS


def wiktionary_lines(path):
    for line in path.read_text().splitlines():
        spellings, _, definition = line.partition("\t")
        headword, *forms = spellings.split("|")
        yield headword, forms, re.findall("<li>([^<]*)", definition)


def queries_by_kind(path, *, each, more_forms=(), seed=1):
    """Return ``each`` queries of every kind, with no query twice."""
    chance = random.Random(seed)
    lines = list(wiktionary_lines(path))
    headwords = [word for word, _, _ in lines if word.isalpha() and len(word) > 3]
    forms = [form for _, listed, _ in lines for form in listed if form.isalpha()]
    meanings = [re.split("[;,(]", gloss)[0].strip() for _, _, glosses in lines for gloss in glosses]
    meanings = [meaning for meaning in meanings if 0 < len(meaning.split()) < 4]
    skeletons = (re.findall("għ|[^aeiou]", word.lower()) for word in headwords)
    endings = ["ha", "lu", "x", "homlna", "ni", "hielekx"]
    patterns = [
        lambda word: f"{word[:3]}*",
        lambda word: f"*{word[-4:]}",
        lambda word: f"{word[0]}?{word[2:]}",
        lambda word: f"{word[:2]}*{word[-2:]}",
    ]
    kinds = {
        "headword": headwords,
        "plain letters": [strip_letters(word) for word in forms if not word.isascii()],
        "form": [*chance.sample(forms, len(more_forms) or len(forms)), *more_forms],
        "article": [f"ta{w[0] if w[0] in SUN_LETTERS else 'l'}-{w}" for w in headwords],
        "pronouns": [form + chance.choice(endings) for form in forms if form[0] == "j"],
        "root": ["-".join(letters) for letters in skeletons if len(letters) == 3],
        "prefix": [word[: chance.randint(1, len(word) - 1)] for word in headwords],
        "wildcard": [chance.choice(patterns)(word) for word in headwords],
        "English": meanings,
        "inflected English": [meaning + "s" for meaning in meanings if meaning.isalpha()],
        "did you mean": [mistype(word, chance) for word in headwords if len(word) > 4],
    }
    seen = set()
    for kind, candidates in kinds.items():
        unused = sorted(set(candidates) - seen)
        kinds[kind] = chance.sample(unused, min(each, len(unused)))
        seen.update(kinds[kind])
    return kinds
