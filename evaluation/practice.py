"""The practice family, and what each of its words teaches."""

from dataclasses import dataclass

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from evaluation.models import Item
from evaluation.statistics.judgements import KEPT, REMOVED, UNKNOWN

_LESSONS = {
    "jiktbu": (KEPT, _("“They write” is a form of the same verb.")),
    "kitla": (REMOVED, _("“Kettle” looks alike, but has nothing to do with writing.")),
    "kittieb": (KEPT, _("“Writer” is a new word made from the same root.")),
    "kotba": (KEPT, _("“Books” has other vowels, but still the root k-t-b.")),
    "miktub": (KEPT, _("“Written” adds letters around the same root.")),
    "qara": (REMOVED, _("“To read” is close in meaning, but is built on another root.")),
}


@dataclass(frozen=True, slots=True)
class Lesson:
    word: str
    belongs: bool
    is_right: bool
    is_unknown: bool
    reason: StrOrPromise


def practice_item() -> Item:
    return Item(headword="kiteb", words=list(_LESSONS))


def lessons(marks: str) -> list[Lesson]:
    """Mark an attempt, with the mistakes first."""
    marked = [
        Lesson(word, truth == KEPT, mark == truth, mark == UNKNOWN, reason)
        for (word, (truth, reason)), mark in zip(_LESSONS.items(), marks, strict=True)
    ]
    return sorted(marked, key=lambda lesson: lesson.is_right)
