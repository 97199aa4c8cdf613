"""Tell the workbench which words and roots the dictionary has."""

from itertools import product

from clustering.workbench import coverage
from dictionary.models import Entry, Form
from dictionary.models.grammar import PartOfSpeech
from lexicon.maltese.roots import radicals, root_key

_VOWEL_PAIRS = ("aa", "ae", "ea", "ee", "ie", "oo", "ia")


def _described(words: list[str]) -> list[str]:
    found = (model.objects.filter(word__text__in=words) for model in (Entry, Form))
    return [text for rows in found for text in rows.values_list("word__text", flat=True).distinct()]


def _roots(candidates: list[str]) -> list[str]:
    """Most sources name few roots, but a verb such as kiteb shows its own."""
    named = Entry.objects.filter(root_key__in=set(map(root_key, candidates)))
    shown = {verb: root for root in candidates for verb in _plain_verbs(radicals(root))}
    verbs = Entry.objects.filter(part_of_speech=PartOfSpeech.VERB, word__text__in=shown)
    return [
        *named.values_list("root", flat=True).distinct(),
        *(shown[verb] for verb in verbs.values_list("word__text", flat=True)),
    ]


def _plain_verbs(root: list[str]) -> list[str]:
    """Spell the first and second forms that a root could have."""
    match root:
        case [first, "j" | "w" as weak, last]:
            shapes = [f"{first}{{}}{weak * 2}{{}}{last}"]
        case [first, second, last]:
            end = {"j": "", "w": "", "għ": "'"}.get(last, last)
            shapes = [f"{first}{{}}{middle}{{}}{end}" for middle in (second, second * 2)]
            shapes += [f"{first}{{}}{second * 2}"] * (second == last)
        case [first, second, third, last]:
            shapes = [f"{first}{{}}{second}{third}{{}}{last.strip('j')}"]
        case _:
            shapes = []
    return [shape.format(*vowels) for shape, vowels in product(shapes, _VOWEL_PAIRS)]


coverage.register(words=_described, roots=_roots)
