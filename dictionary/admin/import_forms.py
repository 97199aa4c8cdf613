"""The forms of an import in admin: the file, how to read it, and a row of its preview."""

from typing import Any

from django import forms
from django.core.validators import URLValidator
from django.utils.translation import gettext_lazy as _

from dictionary.formats.detection import readers
from dictionary.formats.table import COLUMNS
from dictionary.importing.checking import prose
from dictionary.models import DictionaryImport, PartOfSpeech, PreviewRow
from dictionary.models.grammar import Gender
from lexicon.files import limits
from lexicon.models.words import LONGEST_TEXT

_DETECT = ("", _("Detect it"))
_ENCODINGS = ["UTF-8", "UTF-16", "ISO-8859-3", "Windows-1252"]


class OptionsForm(forms.ModelForm[DictionaryImport]):
    format = forms.ChoiceField(
        label=_("Format"),
        required=False,
        choices=lambda: [_DETECT, *((name, kind.label) for name, kind in readers().items())],
    )
    encoding = forms.ChoiceField(
        label=_("Encoding"),
        required=False,
        choices=[_DETECT, *zip(_ENCODINGS, _ENCODINGS, strict=True)],
    )
    headings = forms.CharField(
        label=_("Column headings"),
        required=False,
        max_length=1000,
        help_text=_("For a table with headings of its own, such as: Kliem=headword, Sens=glosses"),
    )
    source_url = forms.URLField(
        label=_("The source's address"), required=False, max_length=200, assume_scheme="https"
    )

    class Meta:
        model = DictionaryImport
        fields = [
            "format",
            "encoding",
            "headings",
            "source_name",
            "source_url",
            "licence",
            "credit",
        ]
        help_texts = {
            "source_name": _("Leave these empty for Wiktionary, Ġabra and other known files.")
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["headings"] = ", ".join(map("=".join, self.instance.columns.items()))

    def clean_headings(self) -> None:
        pairs = [
            pair.partition("=") for pair in self.cleaned_data["headings"].split(",") if pair.strip()
        ]
        self.instance.columns = {heading.strip(): name.strip() for heading, _, name in pairs}
        if not set(self.instance.columns.values()) <= set(COLUMNS):
            message = _("Write each as Heading=column. The columns are: %(columns)s.")
            raise forms.ValidationError(message, params={"columns": ", ".join(COLUMNS)})


class UploadForm(OptionsForm):
    url = forms.URLField(
        label=_("Or its address"),
        required=False,
        max_length=1000,
        assume_scheme="https",
        validators=[URLValidator(["http", "https"])],
    )

    class Meta(OptionsForm.Meta):
        fields = ["file", "url", *OptionsForm.Meta.fields]

    def clean(self) -> None:
        file, url = self.cleaned_data.get("file"), self.cleaned_data.get("url")
        if bool(file) == bool(url) and not self.errors:
            raise forms.ValidationError(_("Choose a file or give an address, and not both."))
        if file and file.size > limits.UPLOAD_BYTES:
            message = _("The file is larger than the limit of %(limit)s.")
            raise forms.ValidationError(
                message, params={"limit": limits.in_units(limits.UPLOAD_BYTES)}
            )
        self.instance.name = prose(file.name if file else url or "")[:200]


class RowForm(forms.Form):
    headword = forms.CharField(label=_("Headword"), max_length=500)
    part_of_speech = forms.ChoiceField(
        label=_("Part of speech"), required=False, choices=[("", "—"), *PartOfSpeech.choices]
    )
    gender = forms.ChoiceField(
        label=_("Gender"), required=False, choices=[("", "—"), *Gender.choices]
    )
    root = forms.CharField(label=_("Root"), required=False, max_length=500)
    senses = forms.CharField(label=_("Meanings, one a line"), required=False, widget=forms.Textarea)
    is_left_out = forms.BooleanField(label=_("Leave out"), required=False)

    def __init__(self, row: PreviewRow, data: Any = None) -> None:
        initial = {**row.values, **row.correction, "is_left_out": row.is_left_out}
        super().__init__(data, prefix=f"row-{row.pk}", initial=initial)
        self.row = row
        self.fields["headword"].required = bool(row.values["headword"])
        self.fields["senses"].widget.attrs["rows"] = min(
            initial.get("senses", "").count("\n") + 1, 4
        )
        for name in [*self.fields]:
            self.fields[name].widget.attrs["aria-label"] = f"{self.fields[name].label}: {row}"
            if name not in initial:
                del self.fields[name]

    def clean(self) -> None:
        given = {name: prose(str(value)) for name, value in self.cleaned_data.items()}
        self.row.is_left_out = self.cleaned_data["is_left_out"]
        self.row.correction = {
            name: given[name]
            for name, value in self.row.values.items()
            if given.get(name, value) != value
        }
        if len(self.row.correction.get("headword", "")) > LONGEST_TEXT:
            self.add_error("headword", _("This is too long for a headword."))
