"""What a change to an entry may hold."""

from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from dictionary.models.grammar import Gender, Number, Origin, PartOfSpeech, Tense, Trait
from lexicon.amendments.recordings import RECORDING_NAME
from lexicon.kinds import State
from lexicon.kinds.shapes import RootText, SetOf, Shape, Text, choice, families_to_join

MOST_SENSES = 200
MOST_FORMS = 3000
_LONGEST_PROSE = 5000


class ExampleChange(Shape):
    text = Text(_LONGEST_PROSE, required=True)
    translation = Text(_LONGEST_PROSE, default="")


class SenseChange(Shape):
    gloss = Text(_LONGEST_PROSE, required=True)
    examples = serializers.ListField(child=ExampleChange(), default=list, max_length=50)


class FormChange(Shape):
    text = Text(required=True)
    features = Text(120, default="", help_text="UniMorph tags, such as N;PL.")


class EntryChange(Shape):
    headword = Text()
    part_of_speech = choice(PartOfSpeech)
    senses = serializers.ListField(child=SenseChange(), required=False, max_length=MOST_SENSES)
    forms = serializers.ListField(child=FormChange(), required=False, max_length=MOST_FORMS)
    number = choice(Number)
    gender = choice(Gender)
    tense = choice(Tense)
    origin = choice(Origin)
    traits = SetOf(child=serializers.ChoiceField(Trait.choices), required=False)
    root = RootText()  # type: ignore[assignment]
    root_variant = serializers.IntegerField(required=False, min_value=0, max_value=99)
    derived_form = serializers.IntegerField(
        required=False, allow_null=True, min_value=0, max_value=99
    )
    ipa = serializers.CharField(required=False, allow_blank=True, max_length=300)
    audio = Text(help_text="Empty, to remove the audio. New audio goes in `recording`.")

    def validate_forms(self, forms: list[dict[str, str]]) -> list[State]:
        return form_states((form["text"], form["features"]) for form in forms)

    def validate_audio(self, name: str) -> str:
        if name and not RECORDING_NAME.fullmatch(name):
            raise serializers.ValidationError(_("This is not an uploaded recording."))
        return name


class NewEntry(EntryChange):
    families = families_to_join()


def form_states(pairs: Any) -> list[State]:
    return [{"text": text, "features": features} for text, features in sorted(set(pairs))]
