from collections.abc import Collection, Iterator, Sequence
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from lexicon.kinds.base import AmendmentError, Conflict, Kind, State, Step
from lexicon.kinds.shapes import Shape, Text, choice
from lexicon.models import Action, Affix, Batch


class AffixChange(Shape):
    text = Text(40, help_text="The spelling, without the hyphen.")
    position = choice(Affix.Position)
    meaning = Text()
    source = choice(Affix.Source, allow_blank=False)  # type: ignore[assignment]

    def validate_text(self, text: str) -> str:
        return text.strip("- ").lower()


class AffixKind(Kind):
    name = "affix"
    label = _("affix")
    model = Affix
    actions = {
        Action.ADD: _("Add an affix"),
        Action.CHANGE: _("Change an affix"),
        Action.DELETE: _("Delete an affix"),
    }
    labels = {
        "text": _("spelling"),
        "position": _("position"),
        "meaning": _("meaning"),
        "source": _("source"),
    }
    blank = {"text": "", "position": "", "meaning": "", "source": Affix.Source.CURATED.value}
    form = "lexicon.forms.words.AffixForm"
    gist = ["meaning"]
    main_field = "text"

    def shape(self, action: str) -> type[Shape]:
        return AffixChange

    def check(self, state: State, before: State | None) -> None:
        if not state["text"].replace("'", "").isalpha():
            raise AmendmentError(_("Write the affix in letters, such as ijiet."), field="text")
        if not state["position"]:
            raise AmendmentError(_("Say whether it is a prefix or a suffix."), field="position")

    def subject(self, state: State) -> str:
        return str(Affix(text=state["text"], position=state["position"])) if state["text"] else ""

    def identity(self, action: str, target_id: int | None, base: State, change: State) -> Any:
        # Finding an affix by a method and knowing it are the same proposal.
        if action == Action.ADD:
            change = {field: value for field, value in change.items() if field != "source"}
        return super().identity(action, target_id, base, change)

    def describe(self, field: str, value: Any) -> list[str]:
        names = dict(Affix._meta.get_field(field).choices or ())  # type: ignore[union-attr]
        return super().describe(field, names.get(value, value))

    def matching(self, state: State) -> QuerySet[Affix]:
        return Affix.objects.filter(text=state["text"], position=state["position"])

    def read(self, ids: Collection[int]) -> dict[int, State]:
        affixes = Affix.objects.in_bulk(ids)
        return {pk: self.editable(vars(affix)) for pk, affix in affixes.items()}

    def write(self, steps: Sequence[Step], batch: Batch) -> None:
        for step in steps:
            if step.after is None:
                Affix.with_staged.filter(pk=step.pk).delete()
            else:
                affix = Affix(pk=step.target_id, **step.after)
                affix.save()
                step.target_id = affix.pk

    def obstacles(self, steps: Sequence[Step]) -> Iterator[tuple[Step, Conflict]]:
        taken = set(Affix.with_staged.values_list("text", "position"))
        for step in steps:
            if step.after and (step.changes("text") or step.changes("position")):
                if (key := (step.after["text"], step.after["position"])) in taken:
                    message = _("%(word)s is already in the lexicon.")
                    yield step, Conflict(message % {"word": self.subject(step.after)})
                taken.add(key)
