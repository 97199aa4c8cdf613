"""Offer a new word the families that it most likely belongs to."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from lexicon.amendments.placing import families_near
from lexicon.forms.base import AmendingForm, family_choices
from lexicon.kinds import State
from lexicon.maltese import normalise_word
from lexicon.models import Action

# Asks the page again as the word is typed, and takes only the families from the answer.
REFRESHING_FAMILIES = {
    "hx-get": "",
    "hx-trigger": "input changed delay:400ms",
    "hx-select": "#family-choices",
    "hx-target": "#family-choices",
    "hx-swap": "outerHTML",
    "hx-sync": "this:replace",
}


class JoiningForm(AmendingForm):
    families = forms.TypedMultipleChoiceField(  # type: ignore[call-arg]
        label=_("Does it belong to one of these word families?"),
        help_text=_("Each one that you tick is suggested too."),
        coerce=int,
        required=False,
        widget=forms.CheckboxSelectMultiple,
        template_name="lexicon/family_choices.html",
    )

    def adjust(self) -> None:
        if self.start.action != Action.ADD or self.by_moderator:
            del self.fields["families"]
            return
        self.fields[self.word_control].widget.attrs |= REFRESHING_FAMILIES
        word = normalise_word(self[self.word_control].value() or "")[:200]
        offered = family_choices([*families_near(word), *(self["families"].value() or ())])
        self.fields["families"].choices = offered  # type: ignore[attr-defined]

    def state(self, values: dict[str, Any]) -> State:
        joining = {"families": values["families"]} if "families" in self.fields else {}
        return super().state(values) | joining
