"""Score a run, upload a gold file, and compare two runs."""

from functools import partial

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from accounts.access import SignedInRequest, moderators_only
from clustering.algorithms.comparison import compare
from clustering.forms import ComparisonForm, GoldForm
from clustering.gold import add_gold_file, score_runs
from clustering.models import Run
from clustering.selectors import word_groups
from lexicon.errors import InputError
from lexicon.maltese import collation_key

CHANGES_PER_PAGE = 15


@moderators_only
def scores(request: SignedInRequest, pk: int) -> HttpResponse:
    """Worked out on request, so that they follow the gold files and the lexicon."""
    run = get_object_or_404(Run.objects.finished(), pk=pk)
    context = {
        "runs": [run],
        "run": run,
        "standards": score_runs(word_groups(run)),
        "gold_form": GoldForm(label_suffix=""),
    }
    return render(request, "clustering/scores.html", context)


@moderators_only
@require_POST
def upload_gold(request: SignedInRequest, pk: int) -> HttpResponse:
    run = get_object_or_404(Run, pk=pk)
    form = GoldForm(request.POST, request.FILES)
    try:
        if not form.is_valid():
            raise InputError(str(form.errors["gold"][0]))
        add_gold_file(form.cleaned_data["gold"], warn=partial(messages.warning, request))
    except InputError as error:
        messages.error(request, str(error))
        return redirect(run)
    return redirect(f"{run.get_absolute_url()}#scores")


@moderators_only
def comparison(request: SignedInRequest) -> HttpResponse:
    form = ComparisonForm(
        request.GET if "first" in request.GET else None, initial=request.GET.dict()
    )
    context: dict[str, object] = {"comparison": form}
    if form.is_valid():
        runs = [form.cleaned_data["first"], form.cleaned_data["second"]]
        groups = [word_groups(run) for run in runs]
        changes = compare(*groups)
        shows_splits = request.GET.get("show") == "split"
        paginator = Paginator(changes.split if shows_splits else changes.merged, CHANGES_PER_PAGE)
        page = paginator.get_page(request.GET.get("page"))
        context |= {
            "runs": runs,
            "changes": changes,
            "standards": score_runs(*groups),
            "shows_splits": shows_splits,
            "page": page,
            "shown": [[sorted(part, key=collation_key) for part in parts] for parts in page],
        }
    return render(request, "clustering/comparison.html", context)
