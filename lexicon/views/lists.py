"""The word list and the affix list, from which people choose what to amend."""

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from accounts.access import public
from lexicon.maltese import collation_key
from lexicon.models import Affix, Word
from lexicon.prefixes import starting_with

_WORDS_SHOWN = 60
_AFFIXES_PER_PAGE = 200


@public
def words(request: HttpRequest) -> HttpResponse:
    typed = request.GET.get("q", "").replace("\0", "").strip()[:200]
    found = Word.objects.filter(starting_with("folded", typed)).order_by("folded")
    context = {"typed": typed, "words": found[:_WORDS_SHOWN] if typed else []}
    return render(request, "lexicon/words.html", context)


@public
def affixes(request: HttpRequest) -> HttpResponse:
    rows = sorted(Affix.objects.all(), key=lambda row: (row.position, collation_key(row.text)))
    page = Paginator(rows, _AFFIXES_PER_PAGE).get_page(request.GET.get("page"))
    return render(request, "lexicon/affixes.html", {"page": page})
