"""The names and abbreviations that dictionaries use for grammar, in English and Maltese."""

import re
from collections.abc import Callable, Mapping

from dictionary.formats.records import EntryRecord
from lexicon.maltese import fold

_NAMES = {
    "part_of_speech": {
        "noun": "n, nn, nom, common noun, substantive, verbal noun",
        "verb": "v, vb, aux, auxiliary, vt, vi, transitive verb, intransitive verb",
        "adjective": "a, adj, agg, aggettiv",
        "adverb": "adv, avv, avverbju",
        "pronoun": "pron, pro, pronom, pro form",
        "conjunction": "conj, cconj, sconj, konguzzjoni, kongunzjoni, connective",
        "preposition": "prep, adp, adposition, postp, postposition, prepozizzjoni",
        "interjection": "intj, interj, interjezzjoni",
        "article": "art, artiklu",
        "determiner": "det, determinant",
        "numeral": "num, number, numru, cardinal numeral, ordinal numeral",
        "particle": "part, particella",
        "name": "propn, proper noun, proper name, nprop, nom proprju",
        "letter": "character, ittra",
        "affix": "prefix, suffix, infix, affiss, prefiss, suffiss",
        "phrase": "prep phrase, idiom, expression, frazi, idjoma",
        "proverb": "qawl, proverbju",
    },
    "gender": {
        "masculine": "m, masc, maskil",
        "feminine": "f, fem, femminil",
        "common": "mf, m f, c, common gender",
        "neuter": "n, neut",
    },
    "number": {
        "singular": "s, sg, sing, sgv, singulative",
        "dual": "du, dl, imtenni",
        "plural": "p, pl",
        "collective": "coll, koll, kollettiv",
    },
    "origin": {
        "semitic": "sem, arabic, ar, semitiku, gharbi",
        "romance": "rom, italian, sicilian, it, scn, latin, french, rumanz, taljan, sqalli",
        "english": "en, eng, ingliz",
    },
    "tense": {
        "present": "pres, prezent",
        "past": "passat",
        "future": "fut, futur",
        "past participle": "pp, particpju passat",
    },
    "traits": {
        "diminutive": "dim, diminuttiv",
        "imperative": "imp, imperattiv",
        "passive": "pass, passiv",
        "active": "act, active voice, attiv",
        "intransitive": "intr, intrans, intranzittiv",
        "transitive": "tr, trans, tranzittiv",
        "ditransitive": "",
        "reflexive": "refl, riflessiv",
        "comparative": "komparattiv",
        "participle": "",
        "verbal noun": "verbalnoun, nom verbali",
        "mimated": "mimmat",
        "archaic": "",
        "hypothetical": "",
    },
}
_VALUES = {
    attribute: {
        name: value for value, names in values.items() for name in [value, *names.split(", ")]
    }
    for attribute, values in _NAMES.items()
}
_ROMAN = "i ii iii iv v vi vii viii ix x".split()

ATTRIBUTES = ("part_of_speech", "gender", "number", "origin", "tense")


def value_of(attribute: str, name: str) -> str:
    """Return the stored value for a name, such as noun for ``n.``, or "" for an unknown name."""
    plain = " ".join(re.findall("[a-z]+", fold(name)))
    return _VALUES[attribute].get(plain, "") if plain else ""


def derived_form_of(name: str) -> int | None:
    """Read a verb's derived form, written as 2, 2.0 or II."""
    plain = name.strip().lower()
    if plain in _ROMAN:
        return _ROMAN.index(plain) + 1
    return int(number[1]) if (number := re.fullmatch(r"([1-9]|10)(?:\.0+)?", plain)) else None


def set_grammar(
    entry: EntryRecord, names: Mapping[str, str], unknown: Callable[[str, str], None]
) -> None:
    """Fill in an entry from attributes as people write them, and report those not understood."""

    def understood(attribute: str, name: str) -> str:
        value = value_of(attribute, name)
        if name.strip() and not value:
            unknown(attribute, name.strip())
        return value

    for attribute in ATTRIBUTES:
        if value := understood(attribute, names.get(attribute, "")):
            setattr(entry, attribute, value)
    traits = (understood("traits", name) for name in re.split("[,;|]", names.get("traits", "")))
    entry.traits = list(dict.fromkeys([*entry.traits, *filter(None, traits)]))
    if name := names.get("derived_form", ""):
        entry.derived_form = derived_form_of(name)
        if entry.derived_form is None:
            unknown("derived_form", name)
    if root := re.fullmatch(r"(.+?)[\s(]*(\d{0,2})\)?", names.get("root", "")[:100].strip()):
        entry.root, entry.root_variant = root[1], int(root[2] or 0)


def grammar_of(entry: EntryRecord) -> dict[str, str]:
    """Write an entry's attributes as ``set_grammar`` reads them."""
    return {
        **{attribute: getattr(entry, attribute) for attribute in ATTRIBUTES},
        "traits": ", ".join(entry.traits),
        "root": f"{entry.root} {entry.root_variant or ''}".strip() if entry.root else "",
        "derived_form": str(entry.derived_form or ""),
    }


def warning_once(warn: Callable[[str], None], file_name: str) -> Callable[[str, str], None]:
    """Make the ``unknown`` of ``set_grammar``: it warns of each name once, and of 20 at most."""
    seen: set[tuple[str, str]] = set()

    def unknown(attribute: str, name: str) -> None:
        if (attribute, name) not in seen and len(seen) < 20:
            seen.add((attribute, name))
            warn(f"{file_name}: {name[:40]!r} is no known {attribute} value, and is left out")

    return unknown
