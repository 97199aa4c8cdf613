"""The cluster editor's forms."""

from collections.abc import Sequence
from typing import Any

from django import forms
from django.core.files import File
from django.core.files.base import ContentFile
from django.utils.translation import gettext_lazy as _

from clustering.algorithms.options import DEFAULT_METHOD
from clustering.workbench.forms import MALTESE, WorkbenchForm, encoding_field
from clustering.workbench.tools import editing
from clustering.workbench.tools.editing import Group, Pick
from lexicon import plugins
from lexicon.errors import InputError


def _methods() -> list[tuple[str, Any]]:
    named = [(name, name) for name in plugins.load_all(plugins.METHODS)]
    return [*named, ("", _("None: the file already holds families"))]


class NewGroupingForm(WorkbenchForm):
    name = forms.CharField(label=_("Name"), max_length=200)
    words = forms.CharField(
        label=_("Words"),
        help_text=_("With spaces, commas or new lines between them."),
        widget=forms.Textarea({**MALTESE, "rows": 5}),
        required=False,
    )
    file = forms.FileField(
        label=_("Or a file"),
        help_text=_("A word list, or families that you saved earlier."),
        required=False,
    )
    method = forms.ChoiceField(label=_("Clustering method"), choices=_methods, required=False)
    encoding = encoding_field()

    def __init__(self, *args: Any) -> None:
        super().__init__(*args)
        self.fields["method"].initial = DEFAULT_METHOD

    def clean(self) -> None:
        if not self.errors and bool(self.cleaned_data["words"]) == bool(self.cleaned_data["file"]):
            raise forms.ValidationError(_("Type some words or choose a file, but not both."))

    def source(self) -> File:
        typed = self.cleaned_data["words"].replace(",", " ").replace(";", " ").split()
        text = "\n".join(["word", *typed])
        return self.cleaned_data["file"] or ContentFile(text.encode(), str(_("typed words")))


class PicksField(forms.Field):
    """Ticked words, each sent as its family's number, a colon and itself."""

    widget = forms.MultipleHiddenInput

    def to_python(self, value: Any) -> list[Pick]:
        parts = [text.partition(":") for text in value or ()]
        if not all(number.isdecimal() and len(number) < 10 for number, _colon, _word in parts):
            raise forms.ValidationError(_("Choose some words first."))
        return [(int(number), word) for number, _colon, word in parts]


class EditForm(forms.Form):
    """One move. A family's own button sends ``into``, and the others send ``action``."""

    picks = PicksField(required=False)
    into = forms.IntegerField(required=False)
    action = forms.CharField(required=False)
    target = forms.CharField(required=False)
    base = forms.CharField(required=False, max_length=40)
    new_words = forms.CharField(required=False)

    def answers(self) -> dict[str, Any]:
        if not self.is_valid():
            raise InputError(" ".join(str(errors[0]) for errors in self.errors.values()))
        return self.cleaned_data

    def apply(self, groups: Sequence[Group]) -> list[Group]:
        answers = self.answers()
        picks = answers["picks"]
        match answers["action"]:
            case "move" if answers["target"]:
                return editing.move(
                    groups, picks, editing.family_of(groups, answers["target"]).number
                )
            case "separate":
                return editing.separate(groups, picks)
            case "headword":
                return editing.make_headwords(groups, picks)
            case "remove":
                return editing.remove(groups, picks)
            case "base":
                return editing.set_base(groups, picks, answers["base"])
            case "add":
                return editing.add(groups, answers["new_words"].replace(",", " ").split())
        if answers["into"] is None:
            raise InputError(str(_("Type a word of the family to move to.")))
        return editing.move(groups, picks, answers["into"])
