"""List runs, start one, and show what it found."""

from django.core.paginator import Paginator
from django.db.models import Count, Sum
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from accounts.access import SignedInRequest, moderators_only
from clustering.algorithms.result_table import HEADER, result_rows
from clustering.forms import ComparisonForm, RunForm, SendForm
from clustering.models import Corpus, Run
from clustering.proposals import stored_families
from clustering.run_settings import RunSettings
from clustering.selectors import find_proposals, likeliest_families, size_distribution
from clustering.wording import FILTER_NAMES
from lexicon.charts import bar_chart
from lexicon.errors import InputError
from lexicon.files import table_lines
from lexicon.maltese import normalise_word

PER_PAGE = 25
_TABLES = {"tsv": ("tsv", "text/tab-separated-values", "\t"), "csv": ("csv", "text/csv", ",")}


@moderators_only
def run_list(request: SignedInRequest) -> HttpResponse:
    runs = Run.objects.select_related("corpus", "job").order_by("-pk")
    latest = list(runs.finished().values_list("pk", flat=True)[:2])
    corpora = Corpus.objects.annotate(file_count=Count("files"), size=Sum("files__size"))
    word = normalise_word(request.GET.get("word", "")[:200])
    context: dict[str, object] = {
        "page": Paginator(runs, PER_PAGE).get_page(request.GET.get("page")),
        "corpora": corpora.order_by("-pk"),
        "word": word,
        "placements": likeliest_families(word) if word else [],
    }
    if len(latest) == 2:
        context["comparison"] = ComparisonForm(initial={"first": latest[1], "second": latest[0]})
    return render(request, "clustering/runs.html", context)


@moderators_only
def new_run(request: SignedInRequest) -> HttpResponse:
    if request.method != "POST":
        form = RunForm(initial={"corpus": request.GET.get("corpus")})
    elif (form := RunForm(request.POST, request.FILES)).is_valid():
        try:
            return redirect(form.start(request.user))
        except InputError as error:
            form.add_error("uploads", str(error))
    return render(request, "clustering/new_run.html", {"form": form})


@moderators_only
def run_page(request: SignedInRequest, pk: int) -> HttpResponse:
    run = get_object_or_404(Run.objects.select_related("corpus", "job", "started_by"), pk=pk)
    query, order = normalise_word(request.GET.get("q", "")[:200]), request.GET.get("order", "")
    paginator = Paginator(find_proposals(run, query, order), PER_PAGE)
    sizes = size_distribution(run)
    settings = RunSettings.from_stored(run.parameters)
    context = {
        "run": run,
        "job": run.job,
        "settings": settings,
        "query": query,
        "order": order,
        "page": paginator.get_page(request.GET.get("page")),
        "removed": [
            (FILTER_NAMES.get(name, name), count) for name, count in run.summary.get("removed", ())
        ],
        "chart": bar_chart(
            _("Families by size"),
            list(sizes),
            {_("Families"): list(sizes.values())},
            x_label=_("Words in the family"),
        ),
        "send_form": SendForm(label_suffix=""),
        "study_url": f"{reverse('admin:evaluation_study_add')}?run={run.pk}",
        "has_labels": Run.objects.filter(pk=pk, labelling__isnull=False).exists(),
    }
    return render(request, "clustering/run.html", context)


@moderators_only
def download(request: SignedInRequest, pk: int) -> HttpResponse:
    """The table that `nisel cluster` writes, or the same as CSV for Excel."""
    run = get_object_or_404(Run.objects.finished(), pk=pk)
    ending, kind, separator = _TABLES.get(request.GET.get("format", ""), _TABLES["tsv"])
    lines = table_lines(HEADER, result_rows(stored_families(run)), separator=separator)
    return HttpResponse(
        "".join(lines),
        content_type=f"{kind}; charset=utf-8",
        headers={"Content-Disposition": f'attachment; filename="run-{run.pk}.{ending}"'},
    )
