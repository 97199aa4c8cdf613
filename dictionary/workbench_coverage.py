"""Tell the workbench which words and roots the dictionary has."""

from clustering.workbench import coverage
from dictionary.models import Entry, Form
from lexicon.maltese.roots import root_key


def _described(words: list[str]) -> list[str]:
    found = (model.objects.filter(word__text__in=words) for model in (Entry, Form))
    return [text for rows in found for text in rows.values_list("word__text", flat=True).distinct()]


def _roots(candidates: list[str]) -> list[str]:
    entries = Entry.objects.filter(root_key__in=set(map(root_key, candidates)))
    return list(entries.values_list("root", flat=True).distinct())


coverage.register(words=_described, roots=_roots)
