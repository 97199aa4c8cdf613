"""What an annotator sends."""

import re
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from evaluation.judging import Answer
from evaluation.models import Judgement
from evaluation.sampling import LARGEST_FAMILY
from lexicon.errors import InputError
from lexicon.files.limits import WORD_CHARACTERS
from lexicon.maltese import normalise_word

LONGEST_ADDITION, LONGEST_COMMENT = 1000, 2000
_LONGEST_SECONDS = 3600
_LARGEST_ID = 2**62


class _Places(forms.TypedMultipleChoiceField):
    def __init__(self) -> None:
        super().__init__(coerce=int, required=False)

    def valid_value(self, value: str) -> bool:
        return bool(re.fullmatch(r"[0-9]{1,4}", value)) and int(value) <= LARGEST_FAMILY


class TicketForm(forms.Form):
    ticket = forms.IntegerField(min_value=0, max_value=_LARGEST_ID)

    def checked(self) -> dict[str, Any]:
        if not self.is_valid():
            field, errors = next(iter(self.errors.items()))
            raise InputError(f"{field}: {errors[0]}")
        return self.cleaned_data


class AnswerForm(TicketForm):
    """``verdict`` is the button pressed: a rating, or a reason for giving none."""

    verdict = forms.ChoiceField(choices=[*Judgement.Rating.choices, *Judgement.Outcome.choices[1:]])
    removed = _Places()
    unknown = _Places()
    added = forms.CharField(required=False, max_length=LONGEST_ADDITION)
    # A browser counts a line break as one character, and sends two.
    comment = forms.CharField(required=False, max_length=2 * LONGEST_COMMENT)
    seconds = forms.FloatField(required=False, min_value=0)
    # Without JavaScript, the time is taken from when the page was made.
    shown_at = forms.FloatField(required=False, min_value=0)

    def clean_added(self) -> list[str]:
        pieces = re.split(r"[\s,;]+", normalise_word(self.cleaned_data["added"]))
        words = (piece.strip('.!?"“”()') for piece in pieces)
        found = [word for word in dict.fromkeys(words) if any(map(str.isalpha, word))]
        if any(len(word) > WORD_CHARACTERS for word in found):
            raise forms.ValidationError(_("An added word is too long."))
        return found

    def answer(self, now: float) -> Answer:
        data = self.checked()
        seconds = data["seconds"]
        if seconds is None and data["shown_at"]:
            seconds = max(now - data["shown_at"], 0)
        is_rated = data["verdict"].isdigit()
        return Answer(
            outcome=Judgement.Outcome.JUDGED if is_rated else data["verdict"],
            rating=int(data["verdict"]) if is_rated else None,
            removed=data["removed"],
            unknown=data["unknown"],
            added=data["added"],
            comment=data["comment"],
            seconds=None if seconds is None else round(min(seconds, _LONGEST_SECONDS), 2),
        )
