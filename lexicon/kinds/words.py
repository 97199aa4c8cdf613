from collections.abc import Collection, Iterator, Sequence

from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from lexicon.chunks import chunks
from lexicon.kinds.base import Conflict, Kind, State, Step
from lexicon.kinds.shapes import Shape, Text, families_to_join, require_word
from lexicon.kinds.spellings import in_use, stage_words
from lexicon.models import Action, Batch, Word


class WordChange(Shape):
    text = Text(help_text="The spelling.")


class NewWord(WordChange):
    families = families_to_join()


class WordKind(Kind):
    name = "word"
    label = _("word")
    model = Word
    actions = {
        Action.ADD: _("Add a word"),
        Action.CHANGE: _("Correct a spelling"),
        Action.DELETE: _("Delete a word"),
    }
    labels = {"text": _("spelling")}
    blank = {"text": "", "frequency": 0, "is_starter": False}
    form = "lexicon.forms.words.WordForm"
    main_field = "text"

    def shape(self, action: str) -> type[Shape]:
        return NewWord if action == Action.ADD else WordChange

    def check(self, state: State, before: State | None) -> None:
        require_word(state["text"], "text")

    def spellings(self, state: State) -> Collection[str]:
        return [state["text"]]

    def prepare(self, steps: Sequence[Step], batch: Batch) -> None:
        # A corrected spelling keeps its row, and must not find a second one in its way.
        super().prepare([step for step in steps if step.target_id is None], batch)

    def matching(self, state: State) -> QuerySet[Word]:
        return Word.objects.filter(text=state["text"])

    def read(self, ids: Collection[int]) -> dict[int, State]:
        words = Word.objects.in_bulk(ids)
        return {pk: {name: getattr(row, name) for name in self.blank} for pk, row in words.items()}

    def write(self, steps: Sequence[Step], batch: Batch) -> None:
        for chunk in chunks(step.pk for step in steps if step.after is None):
            Word.with_staged.filter(pk__in=chunk).delete()
        new = {step.after["text"]: step for step in steps if step.after and not step.target_id}
        for step in steps:
            if step.after and step.target_id:
                Word(pk=step.target_id, **step.after).save()
        for text, pk in stage_words(new, batch).items():
            new[text].target_id = pk

    def obstacles(self, steps: Sequence[Step]) -> Iterator[tuple[Step, Conflict]]:
        spelt = [
            (step, step.after["text"]) for step in steps if step.after and step.changes("text")
        ]
        taken: set[str] = set()
        importing: set[str] = set()
        for chunk in chunks(text for step, text in spelt):
            taken.update(Word.objects.filter(text__in=chunk).values_list("text", flat=True))
            hidden = Word.with_staged.filter(text__in=chunk)
            importing.update(hidden.values_list("text", flat=True))
        for step, text in spelt:
            if text in taken or (step.target_id and text in importing):
                yield step, Conflict(_("%(word)s is already in the lexicon.") % {"word": text})
            taken.add(text)
        deletions = {step.pk: step for step in steps if step.after is None}
        for ids in chunks(deletions):
            for word in Word.objects.filter(in_use(), pk__in=ids):
                message = _("%(word)s is part of an entry or a word family. Amend that first.")
                yield deletions[word.pk], Conflict(message % {"word": word})
