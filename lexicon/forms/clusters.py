import re
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from lexicon.amendments.placing import families_near, families_of
from lexicon.forms.base import AmendingForm, choice_field, family_choices, maltese_input, text_field
from lexicon.forms.joining import REFRESHING_FAMILIES
from lexicon.kinds import State
from lexicon.maltese import collation_key, normalise_word
from lexicon.models import FamilyType

_MOST_BOXES = 400  # A request may hold only so many values. Larger families are edited as text.


class MembersField(forms.MultipleChoiceField):
    widget = forms.CheckboxSelectMultiple({"class": "word-boxes", "lang": "mt"})

    def valid_value(self, value: str) -> bool:
        return True  # A word that has left the family since is for the kind to judge.


class MembersForm(AmendingForm):
    headword = text_field(_("Headword"), list="member-list")
    members = MembersField(
        label=_("Words"), help_text=_("Untick those that do not belong."), required=False
    )
    words = forms.CharField(
        label=_("Words to add"),
        help_text=_("One on each line, or with commas between them."),
        required=False,
        widget=forms.Textarea(maltese_input(rows="4")),
    )

    def adjust(self) -> None:
        words = {*self.start.base.get("words", ()), *(self["members"].value() or ())}
        if words and not self._is_large(self.start.base):
            choices = [(word, word) for word in sorted(words, key=collation_key)[: 2 * _MOST_BOXES]]
            self.fields["members"].choices = choices  # type: ignore[attr-defined]
        else:
            self.fields["words"].label = self.fields.pop("members").label

    def _is_large(self, state: State) -> bool:
        return len(state.get("words", ())) > _MOST_BOXES

    def controls(self, state: State) -> dict[str, Any]:
        as_text = self._is_large(state) or self._is_large(self.start.base)
        words = sorted(state["words"], key=collation_key)
        boxes = (
            {"members": [], "words": "\n".join(words)}
            if as_text
            else {"members": words, "words": ""}
        )
        return super().controls(state) | boxes

    def state(self, values: dict[str, Any]) -> State:
        words = {*values.get("members", ()), *re.split(r"[,\r\n]", values["words"])}
        headword = normalise_word(values["headword"])
        if headword != self.start.base.get("headword"):
            words.add(headword)
        return super().state(values) | {"words": sorted(set(map(normalise_word, words)) - {""})}


class ClusterForm(MembersForm):
    word_control = "headword"

    root = text_field(_("Root"), _("For a root-based family, such as k-t-b."))
    stem = text_field(_("Stem"), _("For a concatenative family, such as eżamin."))
    type = choice_field(_("Type"), FamilyType)

    def seed(self, word: str) -> None:
        self.initial["words" if self.start.base else "headword"] = word

    def alternatives(self) -> list[tuple[int, str]]:
        """Return the families that a new family's headword could join instead."""
        is_fresh = not (self.start.base or self.start.pk or self.is_bound)
        return family_choices(families_near(self.initial["headword"])) if is_fresh else []


class SplitForm(MembersForm):
    field_order = ["members", "words", "headword"]

    def blank_state(self) -> State:
        return self.kind.blank

    def adjust(self) -> None:
        self.fields["members"].label = _("Words that leave")
        self.fields["members"].help_text = _("Tick the words that form a family of their own.")
        self.fields["headword"].label = _("Headword of the new family")
        super().adjust()
        if "members" in self.fields:
            self.fields["words"].widget = forms.HiddenInput()
            boxes: Any = self.fields["members"]
            boxes.choices = [box for box in boxes.choices if box[0] != self.start.base["headword"]]


class MergeForm(AmendingForm):
    word_control = "other_word"

    other_word = text_field(_("A word of the other family"), **REFRESHING_FAMILIES)
    other = forms.TypedChoiceField(  # type: ignore[call-arg]
        label=_("The family to merge into this one"),
        coerce=int,
        empty_value=None,
        required=False,
        widget=forms.RadioSelect,
        template_name="lexicon/family_choices.html",
    )

    def adjust(self) -> None:
        word = normalise_word(self["other_word"].value() or "")[:200]
        found = families_of(word) or families_near(word or self.start.base["headword"])
        offered = family_choices([*found, self["other"].value()])
        others = [choice for choice in offered if choice[0] != self.start.target_id]
        self.fields["other"].choices = others  # type: ignore[attr-defined]

    def state(self, values: dict[str, Any]) -> State:
        return {"other": values["other"]}
