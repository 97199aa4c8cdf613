"""The live report: the paper's tables, each family and each annotator."""

from collections import Counter

import numpy as np
from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from accounts.access import SignedInRequest, moderators_only
from evaluation.models import Annotator, Item, Judgement, Study
from evaluation.reporting.listings import Listings
from evaluation.reporting.report import Report
from evaluation.results import Results, Status
from evaluation.settling import propose_one, start_proposing
from lexicon.errors import InputError
from lexicon.maltese import fold

_ROWS, _COLUMNS = 100, 30


@moderators_only
@never_cache
@require_safe
def report(request: HttpRequest, key: str) -> HttpResponse:
    study = get_object_or_404(Study, key=key)
    if request.GET.get("unless") == str(study.report_revision):
        return HttpResponse(status=204)
    results = Results(study)
    figures = Report(results)
    statuses = Counter(results.statuses)
    passes = Judgement.objects.filter(annotator__study=study, rating=None)
    context = {
        "study": study,
        "judgements": len(results.judgements),
        "annotators": len(np.unique(results.judgements.annotator)),
        "flagged": study.annotators.filter(Annotator.FLAGGED).count(),
        "families": len(results.statuses) - statuses[Status.TEST],
        "statuses": {status.value: statuses[status] for status in Status},
        "passes": dict(passes.values_list("outcome").annotate(Count("pk"))),
        "sections": figures.sections,
        "comparison": figures.comparison,
    }
    is_poll = "unless" in request.GET and "HX-Request" in request.headers
    return render(request, f"evaluation/{'figures' if is_poll else 'report'}.html", context)


@moderators_only
@require_safe
def families(request: HttpRequest, key: str) -> HttpResponse:
    results = Results(get_object_or_404(Study, key=key))
    listings = Listings(results)
    status, query = request.GET.get("status", ""), fold(request.GET.get("q", ""))
    places = [
        place
        for place in np.argsort(listings.alphas, kind="stable").tolist()
        if status in ("", results.statuses[place])
        and (not query or query in map(fold, (results.headwords[place], *results.words[place])))
    ]
    page = Paginator(places, _ROWS).get_page(request.GET.get("page"))
    context = {
        "study": results.study,
        "page": page,
        "rows": listings.families(list(page)),
        "statuses": Status.choices,
    }
    return render(request, "evaluation/families.html", context)


@moderators_only
@require_safe
def family(request: HttpRequest, key: str, number: int) -> HttpResponse:
    study = get_object_or_404(Study, key=key)
    item = get_object_or_404(study.items, number=number)
    answers = item.judgements.select_related("annotator").order_by("annotator__number")
    page = Paginator(answers, _COLUMNS).get_page(request.GET.get("page"))
    judged = [answer for answer in page if answer.rating]
    listings = Listings(Results(study))
    context = {
        "study": study,
        "item": item,
        "row": listings.families([listings.results.item_ids.index(item.pk)])[0],
        "page": page,
        "judged": judged,
        "words": listings.words(item, judged),
        "outliers": listings.outliers_on(item),
    }
    return render(request, "evaluation/family.html", context)


@moderators_only
@require_safe
def annotators(request: HttpRequest, key: str) -> HttpResponse:
    study = get_object_or_404(Study, key=key)
    people = study.annotators.order_by("number")
    if "flagged" in request.GET:
        people = people.filter(Annotator.FLAGGED)
    page = Paginator(people, _ROWS).get_page(request.GET.get("page"))
    shown = list(page)
    context = {"study": study, "page": page, "rows": Listings(Results(study)).annotators(shown)}
    return render(request, "evaluation/annotators.html", context)


@moderators_only
@require_safe
def annotator(request: HttpRequest, key: str, number: int) -> HttpResponse:
    study = get_object_or_404(Study, key=key)
    person = get_object_or_404(study.annotators, number=number)
    answers = person.judgements.select_related("item").order_by("pk")
    context = {
        "study": study,
        "person": person,
        "rows": Listings(Results(study)).annotators([person]),
        "page": Paginator(answers, _ROWS).get_page(request.GET.get("page")),
    }
    return render(request, "evaluation/annotator.html", context)


@moderators_only
@require_POST
def propose(request: SignedInRequest, key: str) -> HttpResponse:
    return redirect(start_proposing(get_object_or_404(Study, key=key), moderator=request.user))


@moderators_only
@require_POST
def propose_family(request: HttpRequest, key: str, number: int) -> HttpResponse:
    try:
        counts = propose_one(get_object_or_404(Item, study__key=key, number=number))
    except InputError as error:
        messages.error(request, str(error))
    else:
        messages.success(request, str(counts))
    return redirect("evaluation:family", key, number)
