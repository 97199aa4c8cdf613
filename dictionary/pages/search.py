"""The home page, which is the search page, and the ways of searching from the browser."""

import json
from typing import Any

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.http import require_safe
from django.views.decorators.vary import vary_on_headers

from accounts.access import public
from dictionary.models import Entry
from dictionary.pages.browsing import LETTERS
from dictionary.pages.featured import featured_family
from dictionary.pages.filtering import FilterMenus
from dictionary.search.hits import MOST_HITS, Match
from dictionary.search.query import LONGEST_QUERY, Query
from dictionary.search.results import results_for
from dictionary.search.runner import search

PAGE_SIZE = 20


@public
@require_safe
@vary_on_headers("HX-Request")
def search_page(request: HttpRequest) -> HttpResponse:
    typed = request.GET.get("q", "")
    form = FilterMenus(request.GET)
    too_long = len(typed) > LONGEST_QUERY
    query = Query(typed[:LONGEST_QUERY], form.filters)
    context: dict[str, Any] = {"query": query, "form": form, "longest": LONGEST_QUERY}
    if too_long:
        context["too_long"] = True
    elif query.typed:
        context |= _results(query, request.GET.get("page"))
    else:
        context |= {
            "letters": LETTERS,
            "entry_count": Entry.objects.count(),
            "featured": featured_family(),
        }
    # htmx swaps in no error response, and asks for the whole page when it restores history.
    if "HX-Request" in request.headers and "HX-History-Restore-Request" not in request.headers:
        return render(request, "dictionary/search_update.html", context)
    return render(request, "dictionary/search.html", context, status=400 if too_long else 200)


def _results(query: Query, page_number: str | None) -> dict[str, Any]:
    outcome = search(query)
    page = Paginator(outcome.hits, PAGE_SIZE).get_page(page_number)
    return {
        "page": page,
        "results": results_for(list(page)),
        "suggestions": outcome.suggestions,
        "is_capped": len(outcome.hits) == MOST_HITS,
        "has_entry": any(hit.lemma.entry_id for hit in outcome.hits),
        "root": next((hit.matched for hit in outcome.hits if hit.match == Match.ROOT), ""),
    }


@public
@require_safe
def opensearch(request: HttpRequest) -> HttpResponse:
    context = {"site": request.build_absolute_uri("/").rstrip("/")}
    content_type = "application/opensearchdescription+xml; charset=utf-8"
    return render(request, "dictionary/opensearch.xml", context, content_type=content_type)


@public
@require_safe
def completions(request: HttpRequest) -> HttpResponse:
    """What a browser lists under its address bar, in the OpenSearch suggestions format."""
    query = Query(request.GET.get("q", "")[:LONGEST_QUERY])
    outcome = search(query)
    words = dict.fromkeys([*(hit.lemma.text for hit in outcome.hits), *outcome.suggestions])
    body = json.dumps([query.typed, list(words)[:10]], ensure_ascii=False)
    return HttpResponse(body, content_type="application/x-suggestions+json; charset=utf-8")


@public
@require_safe
def search_help(request: HttpRequest) -> HttpResponse:
    address = json.dumps(request.build_absolute_uri(reverse("dictionary:search")) + "?q=")
    bookmarklet = (
        f"javascript:void(open({address}+encodeURIComponent("
        f"String(getSelection()).trim().slice(0,{LONGEST_QUERY})),'_blank','noopener'))"
    )
    return render(request, "dictionary/help.html", {"bookmarklet": bookmarklet})
