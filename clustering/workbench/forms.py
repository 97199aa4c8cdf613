"""A form for any tool, made from the fields that it declares."""

from collections.abc import Iterator
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounts.models import User
from clustering.forms import SeveralFilesField
from clustering.workbench.inputs import corpora_for
from clustering.workbench.models import Result, SavedMatrix, Upload
from clustering.workbench.tools.tool import FILE_KINDS, Field, Kind, Tool

ENCODINGS = [
    ("", _("Detect it")),
    ("utf-8", "UTF-8"),
    ("utf-16-le", "UTF-16"),
    ("iso-8859-3", "ISO 8859-3"),
    ("windows-1252", "Windows-1252"),
    ("mac-roman", "Mac Roman"),
]
MALTESE = {"lang": "mt", "autocapitalize": "none", "spellcheck": "false", "autocomplete": "off"}
_LONGEST_TYPED = 5_000


class WorkbenchForm(forms.Form):
    template_name = "workbench/form.html"


def encoding_field() -> forms.Field:
    return forms.ChoiceField(label=_("Encoding"), choices=ENCODINGS, required=False)


class ToolForm(WorkbenchForm):
    """``earlier`` fills the form in again, and offers that result's files for another run."""

    def __init__(
        self, *args: Any, tool: Tool, user: User, earlier: Result | None = None, **options: Any
    ) -> None:
        super().__init__(*args, **options)
        self.tool, self.user = tool, user
        for field in tool.fields:
            value = earlier.arguments.get(field.name) if earlier else None
            if field.kind in FILE_KINDS:
                self.fields.update(self._file_fields(field, value or []))
            else:
                self.fields[field.name] = _plain_field(
                    field, field.initial if value is None else value
                )
        if any(field.kind in FILE_KINDS for field in tool.fields):
            self.fields["encoding"] = encoding_field()
            self.fields["encoding"].initial = earlier.encoding if earlier else ""

    def clean(self) -> None:
        for field in self.tool.fields:
            unanswered = field.kind in FILE_KINDS and not self._inputs(field)
            if unanswered and field.required and field.name not in self.errors:
                self.add_error(field.name, _("Choose a file, or give the input another way."))

    def arguments(self) -> dict[str, Any]:
        """Return what ``results.start`` takes."""
        return {field.name: self._argument(field) for field in self.tool.fields}

    def _argument(self, field: Field) -> Any:
        if field.kind in FILE_KINDS:
            return self._inputs(field)
        value = self.cleaned_data[field.name]
        if field.kind is Kind.WORDS:
            return value.replace(",", " ").split()
        if field.kind is Kind.LINES:
            return value.splitlines()
        return field.initial if value in (None, "") else value

    def _inputs(self, field: Field) -> list[Any]:
        def answer(part: str) -> Any:
            return self.cleaned_data.get(f"{field.name}-{part}")

        new = self.cleaned_data.get(field.name) or []
        inputs = [*new] if isinstance(new, list) else [new]
        inputs += [{part: int(pk)} for part in ("matrix", "corpus") if (pk := answer(part))]
        inputs += [{"upload": int(pk)} for pk in answer("kept") or ()]
        inputs += [{"text": text} for text in [answer("text")] if text]
        return inputs if field.kind is Kind.TEXTS else inputs[:1]

    def _file_fields(
        self, field: Field, earlier: list[dict[str, Any]]
    ) -> Iterator[tuple[str, forms.Field]]:
        given = {part: value for reference in earlier for part, value in reference.items()}
        kind = SeveralFilesField if field.kind is Kind.TEXTS else forms.FileField
        yield field.name, kind(label=gettext(field.label), help_text=_help(field), required=False)

        if uploads := self._kept_uploads(field, earlier):
            kept = forms.MultipleChoiceField(
                label=_("Use again"),
                choices=uploads,
                initial=[pk for pk, _name in uploads],
                widget=forms.CheckboxSelectMultiple,
                required=False,
            )
            yield f"{field.name}-kept", kept
        if field.kind is Kind.TEXTS:
            pasted = forms.CharField(
                label=_("Or paste text"),
                widget=forms.Textarea({**MALTESE, "rows": 4}),
                initial=given.get("text"),
                required=False,
            )
            yield f"{field.name}-text", pasted
            part, label = "corpus", _("Or use a corpus")
            choices = list(corpora_for(self.user).values_list("pk", "name"))
        elif field.kind is Kind.WEIGHTS:
            saved = SavedMatrix.objects.filter(owner=self.user).order_by("name")
            part, label = "matrix", _("Or use a saved matrix")
            choices = list(saved.values_list("pk", "name"))
        else:
            return
        if choices:
            choice = forms.ChoiceField(
                label=label,
                choices=[("", "—"), *choices],
                initial=given.get(part),
                required=False,
            )
            yield f"{field.name}-{part}", choice

    def _kept_uploads(self, field: Field, earlier: list[dict[str, Any]]) -> list[tuple[int, str]]:
        own = Upload.objects.filter(owner=self.user).order_by("pk").values_list("pk", "name")
        wanted = {str(reference.get("upload")) for reference in earlier}
        if self.is_bound:
            ticked = forms.CheckboxSelectMultiple()
            wanted = set(
                ticked.value_from_datadict(self.data, self.files, f"{field.name}-kept") or ()
            )
        return [(pk, name) for pk, name in own if str(pk) in wanted] if wanted else []


def _help(field: Field) -> str:
    return gettext(field.help) if field.help else ""


def _plain_field(field: Field, value: Any) -> forms.Field:
    shared: dict[str, Any] = {
        "label": gettext(field.label),
        "help_text": _help(field),
        "required": field.required,
        "initial": value,
    }
    match field.kind:
        case Kind.SWITCH:
            return forms.BooleanField(**shared)
        case Kind.CHOICE:
            choices = [(name, gettext(label)) for name, label in field.choices.items()]
            return forms.ChoiceField(choices=choices, widget=forms.RadioSelect, **shared)
        case Kind.INTEGER:
            least, most = int(field.minimum), int(field.maximum)
            return forms.IntegerField(min_value=least, max_value=most, **shared)
        case Kind.NUMBER:
            return forms.FloatField(min_value=field.minimum, max_value=field.maximum, **shared)
        case Kind.LINES:
            shared["initial"] = "\n".join(value)
            return forms.CharField(widget=forms.Textarea({**MALTESE, "rows": 3}), **shared)
        case Kind.WORDS:
            shared["initial"] = " ".join(value)
    return forms.CharField(max_length=_LONGEST_TYPED, widget=forms.TextInput(MALTESE), **shared)
