from django import forms
from django.utils.translation import gettext_lazy as _

from lexicon.forms.base import AmendingForm, text_field
from lexicon.forms.joining import JoiningForm
from lexicon.models import Affix


class WordForm(JoiningForm):
    word_control = "text"
    field_order = ["text"]

    text = text_field(_("Spelling"))


class AffixForm(AmendingForm):
    word_control = "text"

    text = text_field(_("Spelling"), _("Without the hyphen."))
    position = forms.ChoiceField(
        label=_("Position"),
        choices=Affix.Position.choices,
        required=False,
        widget=forms.RadioSelect,
    )
    meaning = text_field(_("Meaning"), _("Such as: plural."), lang="")
    source = forms.ChoiceField(label=_("Source"), choices=Affix.Source.choices)

    def adjust(self) -> None:
        if not self.by_moderator:
            del self.fields["source"]
