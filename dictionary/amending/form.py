from collections.abc import Iterable, Iterator
from itertools import zip_longest
from typing import Any

from django import forms as django_forms
from django.utils.translation import gettext_lazy as _

from dictionary.models.grammar import Gender, Number, Origin, PartOfSpeech, Tense, Trait
from lexicon.amendments.recordings import LARGEST_RECORDING, store_recording
from lexicon.forms.base import choice_field, maltese_input, text_field
from lexicon.forms.joining import JoiningForm
from lexicon.kinds import AmendmentError, State
from lexicon.models import Amendment


def _as_lines(rows: Iterable[State], second: str) -> str:
    return "\n".join(" | ".join(filter(None, [row["text"], row[second]])) for row in rows)


def _from_lines(text: str, second: str) -> Iterator[State]:
    for line in filter(str.strip, text.splitlines()):
        first, _bar, rest = line.partition("|")
        yield {"text": first.strip(), second: rest.strip()}


class SensesWidget(django_forms.Widget):
    """Any number of meanings, each a pair of its gloss and its lines of examples."""

    template_name = "dictionary/senses_widget.html"
    use_fieldset = True

    def value_from_datadict(self, data: Any, files: Any, name: str) -> list[tuple[str, str]]:
        pairs = zip_longest(data.getlist("gloss"), data.getlist("examples"), fillvalue="")
        return [pair for pair in pairs if any(map(str.strip, pair))]

    def format_value(self, value: Any) -> Any:
        return [*(value or ()), ("", "")]


class EntryForm(JoiningForm):
    word_control = "headword"
    field_order = ["headword", "part_of_speech", "senses", "families"]

    headword = text_field(_("Headword"))
    part_of_speech = choice_field(_("Part of speech"), PartOfSpeech)
    senses = django_forms.Field(
        label=_("Meanings, in English"), widget=SensesWidget, required=False
    )
    forms = django_forms.CharField(
        label=_("Inflected forms"),
        help_text=_("One on each line. UniMorph tags may follow a bar: kotba | N;PL"),
        required=False,
        widget=django_forms.Textarea(maltese_input(rows="4")),
    )
    number = choice_field(_("Number"), Number)
    gender = choice_field(_("Gender"), Gender)
    tense = choice_field(_("Tense"), Tense)
    origin = choice_field(_("Origin"), Origin)
    traits = django_forms.MultipleChoiceField(
        label=_("Other attributes"),
        choices=Trait.choices,
        required=False,
        widget=django_forms.CheckboxSelectMultiple({"class": "word-boxes"}),
    )
    root = text_field(_("Root"), _("Such as k-t-b."))
    root_variant = django_forms.IntegerField(label=_("Root variant"), required=False, min_value=0)
    derived_form = django_forms.IntegerField(label=_("Derived form"), required=False, min_value=0)
    ipa = text_field(_("Pronunciation (IPA)"), **{"data-picker": "ipa", "lang": "mt-fonipa"})
    audio = django_forms.CharField(widget=django_forms.HiddenInput, required=False)
    recording = django_forms.FileField(  # type: ignore[call-arg]
        label=_("Audio"),
        help_text=_(
            "Record the word, or choose an MP3, Ogg, WAV, FLAC, M4A or WebM file of up to 2 MB."
        ),
        required=False,
        widget=django_forms.FileInput({"accept": "audio/*,.webm"}),
        template_name="dictionary/recording_field.html",
    )
    remove_audio = django_forms.BooleanField(label=_("Remove the audio"), required=False)

    @property
    def media(self) -> django_forms.Media:
        scripts = ["dictionary/senses.js", "dictionary/recorder.js"]
        modules: list[Any] = [django_forms.Script(path, type="module") for path in scripts]
        return django_forms.Media(js=modules)

    def adjust(self) -> None:
        super().adjust()
        if not self["audio"].value():
            del self.fields["remove_audio"]

    def controls(self, state: State) -> dict[str, Any]:
        return super().controls(state) | {
            "senses": [
                (s["gloss"], _as_lines(s["examples"], "translation")) for s in state["senses"]
            ],
            "forms": _as_lines(state["forms"], "features"),
            "root_variant": state["root_variant"] or None,
        }

    def state(self, values: dict[str, Any]) -> State:
        senses = [
            {"gloss": " ".join(gloss.split()), "examples": list(_from_lines(lines, "translation"))}
            for gloss, lines in values["senses"] or ()
        ]
        return super().state(values) | {
            "senses": senses,
            "forms": list(_from_lines(values["forms"], "features")),
            "traits": sorted(values["traits"]),
            "root_variant": values["root_variant"] or 0,
            "audio": "" if values.get("remove_audio") else values["audio"],
        }

    def amending(self) -> dict[str, Any]:
        if upload := self.cleaned_data["recording"]:
            name = store_recording(upload.read(LARGEST_RECORDING + 1))
            self.cleaned_data |= {"audio": name, "remove_audio": False}
            # A browser forgets the chosen file when the form comes back with an error.
            self.data = self.data.copy()  # type: ignore[attr-defined]
            self.data["audio"] = name
        return super().amending()

    def show(self, error: AmendmentError) -> None:
        super().show(
            AmendmentError(error.cause, field="recording") if error.field == "audio" else error
        )

    @property
    def amendment_with_audio(self) -> Amendment | None:
        return self.start if self.start.pk and self.start.change.get("audio") else None
