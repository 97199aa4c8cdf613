from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from accounts.access import public
from clustering.workbench.usage import usage_of
from lexicon.files import limits

_MOST_SPELLINGS = 200


@public
@require_safe
def usage(request: HttpRequest) -> HttpResponse:
    """A fragment for entry pages. Repeat ``word`` to count a headword's forms with it."""
    given = request.GET.getlist("word")[:_MOST_SPELLINGS]
    spellings = [word for word in given if 0 < len(word) <= limits.WORD_CHARACTERS]
    summary = usage_of(spellings) if spellings else None
    context = {"usage": summary, "with_forms": len(set(spellings)) > 1}
    return render(request, "workbench/usage.html", context)
