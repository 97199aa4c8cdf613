"""Browse by letter, by part of speech and by root, in Maltese order; and the phrase book."""

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from accounts.access import public
from dictionary.pages.filtering import FilterMenus
from dictionary.search.catalogue import Headwords, all_roots
from dictionary.search.filters import NO_FILTERS
from dictionary.search.results import describe
from lexicon.maltese import ALPHABET, sort_key

PAGE_SIZE = 50
# Loanwords and names begin with c and y too. The order treats ie as two letters.
LETTERS = sorted({*ALPHABET, "c", "y"} - {"ie"}, key=sort_key)


def _letter(request: HttpRequest) -> str:
    letter = request.GET.get("letter", "").lower()
    return letter if letter in (*LETTERS, "ie") else ""


@public
@require_safe
def browse(request: HttpRequest) -> HttpResponse:
    form, letter = FilterMenus(request.GET), _letter(request)
    page = Paginator(Headwords(form.filters, letter), PAGE_SIZE).get_page(request.GET.get("page"))
    context = {"form": form, "page": page, "results": describe(list(page))}
    return render(
        request, "dictionary/browse.html", context | {"letters": LETTERS, "letter": letter}
    )


@public
@require_safe
def phrase_book(request: HttpRequest) -> HttpResponse:
    letter = _letter(request)
    phrases = Headwords(NO_FILTERS, letter, only_phrases=True)
    page = Paginator(phrases, PAGE_SIZE).get_page(request.GET.get("page"))
    context = {"page": page, "results": describe(list(page)), "letters": LETTERS, "letter": letter}
    return render(request, "dictionary/phrases.html", context)


@public
@require_safe
def roots(request: HttpRequest) -> HttpResponse:
    letter = _letter(request)
    listed = [root for root in all_roots() if not letter or root.radicals.split("-")[0] == letter]
    page = Paginator(listed, 4 * PAGE_SIZE).get_page(request.GET.get("page"))
    consonants = [letter for letter in ALPHABET if letter[0] not in "aeiou"]
    context = {"page": page, "letters": consonants, "letter": letter}
    return render(request, "dictionary/roots.html", context)
