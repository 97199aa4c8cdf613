"""The forms that start a run, send its families, and upload a gold file."""

from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.forms.boundfield import BoundField
from django.template.defaultfilters import filesizeformat
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounts.models import User
from clustering.algorithms.options import DEFAULT_METHOD, FILTERS
from clustering.corpora import add_corpus
from clustering.models import Corpus, Run
from clustering.run_settings import RunSettings
from clustering.runs import check_settings, start_run
from clustering.wording import FILTER_NAMES
from lexicon import plugins
from lexicon.errors import InputError
from lexicon.files import limits

_FINISHED = Run.objects.finished().select_related("corpus").order_by("-pk")


class LimitedFileField(forms.FileField):
    def validate(self, value: UploadedFile | None) -> None:
        super().validate(value)
        if value and (value.size or 0) > limits.UPLOAD_BYTES:
            message = _("%(name)s is larger than %(limit)s. Compress it, or split it.")
            limit = filesizeformat(limits.UPLOAD_BYTES)
            raise forms.ValidationError(message, params={"name": value.name, "limit": limit})


class SeveralFilesInput(forms.FileInput):
    allow_multiple_selected = True


class SeveralFilesField(LimitedFileField):
    widget = SeveralFilesInput

    def clean(self, data: Any, initial: Any = None) -> list[UploadedFile]:
        return [super(SeveralFilesField, self).clean(file) for file in data or ()]


class RunForm(forms.Form):
    """A corpus, new or stored, and any installed method with its own parameters."""

    uploads = SeveralFilesField(
        label=_("Files"),
        required=False,
        help_text=_("Text, Word, PDF, HTML or CoNLL-U, or an archive of them."),
    )
    name = forms.CharField(
        label=_("Name"), max_length=200, required=False, help_text=_("By default, the file's.")
    )
    is_word_list = forms.BooleanField(label=_("A word list, not running text"), required=False)
    is_public = forms.BooleanField(
        label=_("Entry pages may quote its sentences"),
        required=False,
        help_text=_("The files themselves are never published."),
    )
    corpus = forms.ModelChoiceField(
        Corpus.objects.order_by("-pk"), label=_("Or use a stored corpus"), required=False
    )
    method = forms.ChoiceField(label=_("Method"), initial=DEFAULT_METHOD, widget=forms.RadioSelect)
    min_count = forms.IntegerField(
        label=_("Least count"),
        min_value=1,
        max_value=10**9,
        required=False,
        help_text=_("Rarer words are left out. By default 3, or 1 in a word list."),
    )
    threshold = forms.FloatField(
        label=_("Threshold"),
        required=False,
        help_text=_("How alike words must be to be joined. Each method has its own default."),
    )
    seed = forms.IntegerField(label=_("Seed"), min_value=0, max_value=2**32 - 1, required=False)
    keep = forms.MultipleChoiceField(
        label=_("Keep words that are normally left out of running text"),
        choices=[(name, FILTER_NAMES.get(name, name)) for name in FILTERS],
        widget=forms.CheckboxSelectMultiple,
        required=False,
    )
    use_known = forms.BooleanField(
        label=_("Start from accepted families and the crowd's consensus"),
        initial=True,
        required=False,
    )
    use_affix_table = forms.BooleanField(
        label=_("Use the lexicon's affixes, in place of the method's own"), required=False
    )
    label_affixes = forms.BooleanField(
        label=_("Label the affixes that are found"), initial=True, required=False
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        from clustering.algorithms.methods import Method  # Loads SciPy, which few pages need.

        super().__init__(*args, **kwargs)
        self.label_suffix = ""
        installed = plugins.load_all(plugins.METHODS).items()
        self.methods = {name: each for name, each in installed if isinstance(each, Method)}
        self.fields["method"].choices = [(name, name) for name in self.methods]  # type: ignore[attr-defined]
        for name, method in self.methods.items():
            for parameter in method.parameters:
                self.fields[f"{name}.{parameter.name}"] = forms.FloatField(
                    label=f"{name}: {parameter.name}",
                    help_text=gettext(parameter.help),
                    required=False,
                    widget=forms.NumberInput({"placeholder": f"{parameter.default:g}"}),
                )

    def described_methods(self) -> list[tuple[Any, str]]:
        descriptions = (gettext(method.description) for method in self.methods.values())
        return list(zip(self["method"], descriptions, strict=True))

    def option_fields(self) -> list[BoundField]:
        names = list(self.fields)
        return [self[name] for name in names[names.index("method") + 1 :]]

    def has_option_errors(self) -> bool:
        return any(field.errors for field in self.option_fields())

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if not self.errors:
            if not data["uploads"] and not data["corpus"]:
                self.add_error("uploads", _("Choose files to upload, or a stored corpus."))
            try:
                check_settings(data["method"], self._settings())
            except InputError as error:
                self.add_error(None, str(error))
        return data

    def start(self, user: User) -> Run:
        """Uploaded files win over a stored corpus. Unreadable ones raise ``InputError``."""
        data = self.cleaned_data
        corpus = data["corpus"]
        if data["uploads"]:
            fields = {name: data[name] for name in ("name", "is_word_list", "is_public")}
            corpus = add_corpus(files=data["uploads"], **fields)
        settings = self._settings().stored()
        return start_run(corpus=corpus, method=data["method"], started_by=user, **settings)

    def _settings(self) -> RunSettings:
        data = self.cleaned_data
        own = {
            each.name: data[f"{data['method']}.{each.name}"]
            for each in self.methods[data["method"]].parameters
        }
        return RunSettings(
            min_count=data["min_count"],
            threshold=data["threshold"],
            seed=data["seed"] or 0,
            filters=[name for name in FILTERS if name not in data["keep"]]
            if data["keep"]
            else None,
            method_parameters={name: value for name, value in own.items() if value is not None},
            use_known=data["use_known"],
            use_affix_table=data["use_affix_table"],
            label_affixes=data["label_affixes"],
        )


class SendForm(forms.Form):
    proposal = forms.IntegerField(required=False, widget=forms.HiddenInput)
    least_confidence = forms.FloatField(
        label=_("Least confidence, from 0 to 1"),
        min_value=0,
        max_value=1,
        required=False,
        help_text=_("Leave it empty to send them all."),
    )


class GoldForm(forms.Form):
    gold = LimitedFileField(
        label=_("Gold file"), help_text=_("A table with the columns word and family.")
    )


class ComparisonForm(forms.Form):
    first = forms.ModelChoiceField(
        _FINISHED, label=_("First run"), label_suffix="", empty_label=None
    )
    second = forms.ModelChoiceField(
        _FINISHED, label=_("Second run"), label_suffix="", empty_label=None
    )
