from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from accounts.access import SignedInRequest, signed_in
from clustering.workbench import groupings, proposing
from clustering.workbench.editor_forms import EditForm, NewGroupingForm
from clustering.workbench.models import Grouping
from clustering.workbench.tools import editing
from clustering.workbench.views.downloads import attachment
from lexicon.errors import InputError
from lexicon.files import table_lines
from lexicon.maltese import fold

_FAMILIES_A_PAGE = 48


def _own(request: SignedInRequest, pk: int) -> Grouping:
    return get_object_or_404(Grouping, pk=pk, owner=request.user)


@signed_in
def grouping_list(request: SignedInRequest) -> HttpResponse:
    form = NewGroupingForm(request.POST or None, request.FILES or None)
    if form.is_valid():
        chosen = {name: form.cleaned_data[name] for name in ("name", "method", "encoding")}
        try:
            return redirect(groupings.create(owner=request.user, file=form.source(), **chosen))
        except InputError as error:
            form.add_error(None, str(error))
    own = Grouping.objects.filter(owner=request.user).defer("families", "undoing")
    return render(request, "workbench/groupings.html", {"form": form, "groupings": own})


@signed_in
def grouping_page(request: SignedInRequest, pk: int) -> HttpResponse:
    grouping = _own(request, pk)
    outcome: dict[str, Any] = {}
    if request.method == "POST" and not grouping.file:
        try:
            outcome = _act(request, grouping)
            grouping.refresh_from_db()
        except InputError as error:
            outcome = {"error": str(error), "ticked": request.POST.getlist("picks")}
        if "status" in outcome and "HX-Request" not in request.headers:
            messages.success(request, outcome["status"])
            return redirect(request.get_full_path())
    groups = groupings.groups_of(grouping)
    shown = _matching(groups, request.GET.get("q", ""))
    context = {
        "grouping": grouping,
        "page": Paginator(shown, _FAMILIES_A_PAGE).get_page(request.GET.get("page")),
        "families": sum(len(group.words) > 1 for group in groups),
        "singles": sum(len(group.words) == 1 for group in groups),
        **outcome,
    }
    return render(request, "workbench/grouping.html", context)


@signed_in
def download(request: SignedInRequest, pk: int) -> HttpResponseBase:
    grouping = _own(request, pk)
    ending, separator = ("csv", ",") if request.GET.get("format") == "csv" else ("tsv", "\t")
    rows = editing.group_rows(groupings.groups_of(grouping))
    lines = table_lines(editing.HEADER, rows, separator=separator)
    return attachment(lines, grouping.name, ending)


@signed_in
@require_POST
def propose(request: SignedInRequest, pk: int) -> HttpResponse:
    grouping = _own(request, pk)
    try:
        return redirect(proposing.start_posting(grouping))
    except InputError as error:
        messages.error(request, str(error))
        return redirect(grouping)


@signed_in
@require_POST
def delete(request: SignedInRequest, pk: int) -> HttpResponse:
    groupings.discard(_own(request, pk))
    messages.success(request, _("The list was deleted."))
    return redirect("workbench:groupings")


def _act(request: SignedInRequest, grouping: Grouping) -> dict[str, Any]:
    form = EditForm(request.POST)
    match request.POST.get("action"):
        case "undo":
            groupings.undo(grouping.pk)
            return {"status": _("Undone.")}
        case "propose":
            numbers = dict(form.answers()["picks"])
            chosen = [group for group in groupings.groups_of(grouping) if group.number in numbers]
            counts = proposing.propose_groups(chosen, author=request.user)
            return {"status": str(counts), "is_news": True}
    groupings.edit(grouping.pk, form.apply)
    return {"status": _("Saved.")}


def _matching(groups: list[editing.Group], query: str) -> list[editing.Group]:
    """Several words bring their families together on one page."""
    parts = fold(query[:200]).replace(",", " ").split()
    if not parts:
        return groups
    spelt = ((group, " ".join(map(fold, group.words))) for group in groups)
    return [group for group, words in spelt if any(part in words for part in parts)]
