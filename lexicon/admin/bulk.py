"""The pages that start jobs on a queue: deciding in bulk, and filling it from a file."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy as _

from lexicon.admin.pages import LexiconAdmin
from lexicon.amendments import decide_in_bulk
from lexicon.amendments.list_files import propose_list
from lexicon.chunks import chunks
from lexicon.errors import InputError
from lexicon.kinds import AmendmentError
from lexicon.kinds.shapes import LONGEST_COMMENT
from lexicon.models import Amendment, Decision, Status
from lexicon.parameters import whole_number

MOST_AT_ONCE = 100_000
_SAMPLE_SIZE = 40
Verdict = Decision.Verdict


class ReasonForm(forms.Form):
    reason = forms.CharField(
        label=_("Reason"),
        help_text=_("The author is told. A rejection needs one."),
        required=False,
        max_length=LONGEST_COMMENT,
        widget=forms.TextInput({"list": "usual-reasons", "autocomplete": "off"}),
    )


class BulkForm(ReasonForm):
    # The ids travel with the form, so that nothing posted since is decided unseen.
    ids = forms.CharField(widget=forms.HiddenInput)
    verdict = forms.ChoiceField(choices=[(v, v) for v in Verdict.values if v != Verdict.EDITED])

    def clean_ids(self) -> list[int]:
        return list(filter(None, map(whole_number, self.cleaned_data["ids"].split())))


def confirmation(
    model_admin: LexiconAdmin[Any],
    request: HttpRequest,
    ids: Sequence[int],
    form: BulkForm | None = None,
) -> HttpResponse:
    ids = ids[:MOST_AT_ONCE]
    sample = Amendment.objects.posted().filter(pk__in=ids[:_SAMPLE_SIZE]).order_by("pk")
    rows = Amendment.objects.values_list("status", flat=True).distinct()
    statuses = {status for chunk in chunks(ids) for status in rows.filter(pk__in=chunk)}
    return model_admin.page(
        request,
        "bulk",
        title=_("Decide in bulk"),
        form=form or BulkForm(initial={"ids": " ".join(map(str, ids))}),
        count=len(ids),
        more=len(ids[_SAMPLE_SIZE:]),
        sample=sample,
        has_pending=Status.PENDING in statuses,
        has_decided=bool(statuses & {Status.ACCEPTED, Status.REJECTED}),
    )


def start(model_admin: LexiconAdmin[Any], request: HttpRequest, kind: str) -> HttpResponse:
    moderator, form = model_admin.acting_moderator(request), BulkForm(request.POST)
    if form.is_valid():
        try:
            return redirect(decide_in_bulk(kind=kind, moderator=moderator, **form.cleaned_data))
        except AmendmentError as error:
            form.add_error("reason", str(error))
    return confirmation(model_admin, request, form.cleaned_data.get("ids", []), form)


class FileForm(forms.Form):
    file = forms.FileField(label=_("File"))


def propose_file(model_admin: LexiconAdmin[Any], request: HttpRequest, kind: str) -> HttpResponse:
    moderator = model_admin.acting_moderator(request)
    form = FileForm(request.POST or None, request.FILES or None, label_suffix="")
    if form.is_valid():
        warn = partial(messages.warning, request)
        try:
            return redirect(
                propose_list(kind, form.cleaned_data["file"], owner=moderator, warn=warn)
            )
        except InputError as error:
            form.add_error("file", str(error))
    return model_admin.page(request, "file", title=_("Propose from a file"), form=form, kind=kind)
