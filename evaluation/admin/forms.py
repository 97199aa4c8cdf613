"""The forms that set up a study and change it."""

import re
from collections.abc import Sequence
from typing import Any

from django import forms
from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounts.models import User
from accounts.roles import Role
from clustering.models import Run
from evaluation import candidates
from evaluation.candidates import Candidate
from evaluation.models import Study
from evaluation.sampling import Sampling, read_tests
from evaluation.studies import Plan, plan_study
from lexicon.errors import InputError
from lexicon.maltese import normalise_word

_MOST_FAMILIES = 50_000
_SHORT_TEXT = forms.Textarea({"rows": 3})


class Source(models.TextChoices):
    RUN = "run", _("a run")
    PUBLISHED = "published", _("the published families")
    FILE = "file", _("a file")


class StudyForm(forms.ModelForm):
    experts = forms.ModelMultipleChoiceField(
        User.objects.filter(
            is_active=True, groups__name__in=[Role.EXPERT, Role.MODERATOR, Role.ADMINISTRATOR]
        )
        .distinct()
        .order_by("name"),
        label=_("Experts to invite"),
        required=False,
        widget=forms.CheckboxSelectMultiple,
        help_text=_("Accounts with the role of expert or above. They are told when it opens."),
    )

    class Meta:
        widgets = dict.fromkeys(
            ["instructions", "instructions_mt", "consent", "consent_mt"], _SHORT_TEXT
        )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        experts = self.fields.get("experts")
        if self.instance.pk and isinstance(experts, forms.ModelMultipleChoiceField):
            invited = self.instance.annotators.exclude(user=None).values("user")
            experts.queryset = experts.queryset.exclude(pk__in=invited)  # type: ignore[union-attr]

    def clean_counterpart(self) -> Study | None:
        other = self.cleaned_data["counterpart"]
        if other and other.audience == self.cleaned_data.get("audience", self.instance.audience):
            raise forms.ValidationError(gettext("Choose a study with the other audience."))
        return other


class NewStudyForm(StudyForm):
    source = forms.ChoiceField(
        label=_("Families from"), choices=Source, initial=Source.RUN, widget=forms.RadioSelect
    )
    file = forms.FileField(
        label=_("File"),
        required=False,
        help_text=_("A table with the columns word and family, or the output of nisel cluster."),
    )
    sampling = forms.ChoiceField(label=_("Choose"), choices=Sampling, initial=Sampling.RANDOM)
    size = forms.IntegerField(
        label=_("Families"),
        initial=300,
        min_value=1,
        max_value=_MOST_FAMILIES,
        help_text=_("For experts, this is the set that they share."),
    )
    chosen = forms.CharField(
        label=_("Words"),
        required=False,
        widget=_SHORT_TEXT,
        help_text=_("One word of each family, on separate lines or between commas."),
    )
    private_size = forms.IntegerField(
        label=_("Private families for each expert"),
        initial=0,
        required=False,
        min_value=0,
        max_value=_MOST_FAMILIES,
    )
    tests = forms.CharField(
        label=_("Your own test families"),
        required=False,
        widget=_SHORT_TEXT,
        help_text=_(
            "One on each line, headword first, with * before each planted wrong word: "
            "fetaħ, miftuħ, ftuħ, *ferħan"
        ),
    )
    automatic_tests = forms.IntegerField(
        label=_("Automatic test families"),
        initial=2,
        required=False,
        min_value=0,
        max_value=50,
        help_text=_("Made by planting wrong words in confident families outside the sample."),
    )

    plan: Plan

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.warnings: list[str] = []
        finished = Run.objects.exclude(finished_at=None).select_related("corpus").order_by("-pk")
        for name in ("run", "rival_run"):
            self.fields[name].queryset = finished  # type: ignore[attr-defined]

    def clean_chosen(self) -> list[str]:
        words = map(normalise_word, re.split(r"[\n,;]", self.cleaned_data["chosen"]))
        return list(filter(None, words))

    def clean_tests(self) -> list[Candidate]:
        try:
            return read_tests(self.cleaned_data["tests"])
        except InputError as error:
            raise forms.ValidationError(str(error)) from error

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if data.get("source") != Source.RUN:
            data["run"] = data["rival_run"] = None
        if data.get("audience") != Study.Audience.EXPERTS:
            data["experts"] = []
        if not self.errors:
            self._require_choices(data)
        if not self.errors:
            try:
                self.plan = self._plan(data)
            except InputError as error:
                self.add_error("file" if error.source else None, str(error))
        return data

    def _require_choices(self, data: dict[str, Any]) -> None:
        if data["source"] != Source.PUBLISHED and not data[data["source"]]:
            self.add_error(data["source"], gettext("Choose where the families come from."))
        elif data["run"] and data["run"] == data["rival_run"]:
            self.add_error("rival_run", gettext("Choose a different run to compare with."))
        if data["audience"] == Study.Audience.EXPERTS and not data["experts"]:
            self.add_error("experts", gettext("Invite at least one expert."))

    def _plan(self, data: dict[str, Any]) -> Plan:
        return plan_study(
            self._families(data),
            rivals=candidates.from_run(data["rival_run"]) if data["rival_run"] else None,
            sampling=data["sampling"],
            size=data["size"],
            chosen=data["chosen"],
            experts=list(data["experts"]),
            private_size=data["private_size"] or 0,
            tests=data["tests"],
            automatic_tests=data["automatic_tests"] or 0,
        )

    def _families(self, data: dict[str, Any]) -> Sequence[Candidate]:
        if data["source"] == Source.FILE:
            return candidates.from_file(data["file"], self.warnings.append)
        return candidates.from_run(data["run"]) if data["run"] else candidates.from_published()
