"""The form behind suggesting, editing before accepting, and editing directly."""

from collections.abc import Iterable
from typing import Any, ClassVar

from django import forms
from django.core import signing
from django.http import HttpRequest
from django.utils.module_loading import import_string
from django.utils.translation import gettext_lazy as _

from lexicon.amendments.proposing import compose
from lexicon.kinds import AmendmentError, Kind, State, kind_named
from lexicon.kinds.shapes import LONGEST_COMMENT
from lexicon.models import Action, Amendment
from lexicon.parameters import whole_number

_SALT = "lexicon.version"
_WORDS_SHOWN = 8


def maltese_input(**attributes: str) -> dict[str, str]:
    """Return the attributes of a control that takes Maltese, and offers its letters."""
    typing = {"autocapitalize": "none", "autocomplete": "off", "spellcheck": "false"}
    return {"lang": "mt", "data-picker": "letters", **typing, **attributes}


def text_field(label: Any, help_text: Any = "", **attributes: str) -> forms.CharField:
    widget = forms.TextInput(maltese_input(**attributes))
    return forms.CharField(label=label, help_text=help_text, required=False, widget=widget)


def choice_field(label: Any, choices: Any) -> forms.ChoiceField:
    return forms.ChoiceField(label=label, choices=[("", "—"), *choices.choices], required=False)


def family_choices(ids: Iterable[Any]) -> list[tuple[int, str]]:
    numbers = list(filter(None, map(whole_number, ids)))
    kind = kind_named("cluster")
    families = kind.read(numbers)
    choices = []
    for pk in dict.fromkeys(pk for pk in numbers if pk in families):
        headword = families[pk]["headword"]
        words = [word for word in kind.describe("words", families[pk]["words"]) if word != headword]
        more = "…" if words[_WORDS_SHOWN:] else ""
        choices.append((pk, f"{headword}: {', '.join(words[:_WORDS_SHOWN])}{more}"))
    return choices


class AmendingForm(forms.Form):
    """Turns controls into a change. The kind, not the form, judges whether it is valid.

    ``start`` is the amendment that the controls show at first. Without fields it serves deletion.
    """

    # The control that `?word=` fills, and on which the families offered depend.
    word_control: ClassVar[str] = ""
    template_name = "lexicon/amending_form.html"

    # The version that the author saw travels with the form, so that a change made by someone
    # else while it is open is neither undone nor overwritten.
    version = forms.CharField(widget=forms.HiddenInput, required=False)
    comment = forms.CharField(
        label=_("Note for the moderator"),
        help_text=_("Optional: why, and where it can be checked."),
        required=False,
        max_length=LONGEST_COMMENT,
        widget=forms.Textarea(maltese_input(rows="2") | {"lang": "", "spellcheck": "true"}),
    )

    def __init__(self, request: HttpRequest, start: Amendment, *, by_moderator: bool) -> None:
        data, files = (request.POST, request.FILES) if request.method == "POST" else (None, None)
        super().__init__(data, files, label_suffix="")
        self.start, self.kind, self.by_moderator = start, kind_named(start.kind), by_moderator
        self.signer = signing.Signer(salt=f"{_SALT}:{start.kind}:{start.target_id}")
        self.initial = self.controls(self.blank_state() | start.change)
        self.initial["version"] = self.signer.sign_object(start.base, compress=True)
        if by_moderator:
            self.fields["comment"].label = _("Reason")
            self.fields["comment"].help_text = _("Optional. It is kept in the history.")
        else:
            self.initial["comment"] = start.comment
        if word := request.GET.get(self.word_control) or request.GET.get("word"):
            self.seed(word.replace("\0", "")[:200])
        self.fields["comment"] = self.fields.pop("comment")
        self.adjust()

    @staticmethod
    def of(request: HttpRequest, start: Amendment, *, by_moderator: bool = False) -> "AmendingForm":
        kind: Kind = kind_named(start.kind)
        path = kind.other_forms.get(start.action, kind.form)
        form = AmendingForm if start.action == Action.DELETE else import_string(path)
        return form(request, start, by_moderator=by_moderator)

    def seed(self, word: str) -> None:
        self.initial[self.word_control] = word

    def adjust(self) -> None:
        """Fit the controls to this amendment."""

    def blank_state(self) -> State:
        return self.kind.blank | self.start.base

    def controls(self, state: State) -> dict[str, Any]:
        """Return the controls' values for a state."""
        return {name: state[name] for name in self.fields if name in state}

    def state(self, values: dict[str, Any]) -> State:
        """Return the fields of a state that the controls' values stand for."""
        return {name: values[name] for name in self.kind.labels if name in values}

    def clean_version(self) -> State:
        if not self.cleaned_data["version"]:
            return self.start.base
        try:
            return self.signer.unsign_object(self.cleaned_data["version"])
        except signing.BadSignature as error:
            raise forms.ValidationError(_("This form is out of date. Open it again.")) from error

    def amending(self) -> dict[str, Any]:
        """Return the arguments for ``compose`` or ``edit_directly``."""
        base, change = self.cleaned_data["version"], self.state(self.cleaned_data)
        if self.start.action == Action.CHANGE:
            # Controls may not show a value exactly, so what was left alone is left out.
            untouched = self.state(self.controls(self.kind.blank | base))
            change = {name: value for name, value in change.items() if value != untouched[name]}
        names = {"kind": self.start.kind, "action": self.start.action}
        return names | {"target": self.start.target_id, "base": base, "change": change}

    def amendment(self) -> Amendment:
        return compose(**self.amending(), comment=self.cleaned_data["comment"])

    def show(self, error: AmendmentError) -> None:
        field = error.field if error.field in self.fields else None
        self.add_error(None if field and self[field].is_hidden else field, str(error))
