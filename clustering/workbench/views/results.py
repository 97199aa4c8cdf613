from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.template.loader import select_template
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from accounts.access import SignedInRequest, signed_in
from clustering.workbench import proposing, results
from clustering.workbench.charts import charts_of
from clustering.workbench.forms import ToolForm
from clustering.workbench.models import Result
from clustering.workbench.views.downloads import attachment
from clustering.workbench.views.tools import tool_or_404
from lexicon.errors import InputError
from lexicon.files import checked_word

_ROWS_A_PAGE = 100


def _own(request: SignedInRequest, pk: int) -> Result:
    return get_object_or_404(Result, pk=pk, owner=request.user)


@signed_in
def result_page(request: SignedInRequest, pk: int) -> HttpResponse:
    result = _own(request, pk)
    tool = tool_or_404(result.tool)
    view = select_template([f"workbench/details/{result.tool}.html", "workbench/table.html"])
    context = {
        "name": result.tool,
        "tool": tool,
        "result": result,
        "view": view,
        "charts": charts_of(result),
        "page": Paginator(result.first_rows, _ROWS_A_PAGE).get_page(request.GET.get("page")),
        "form": ToolForm(tool=tool, user=request.user, earlier=result),
    }
    return render(request, "workbench/result.html", context)


@signed_in
def download(request: SignedInRequest, pk: int) -> HttpResponseBase:
    result = _own(request, pk)
    if not result.file:
        raise Http404
    if request.GET.get("format") == "csv":
        lines, ending = results.csv_lines(result), "csv"
    else:
        lines, ending = results.stored_lines(result), "txt" if len(result.header) == 1 else "tsv"
    return attachment(lines, str(result), ending)


@signed_in
@require_POST
def concordance(request: SignedInRequest, pk: int) -> HttpResponse:
    """Look a word up in the files that a result was made from."""
    result = _own(request, pk)
    try:
        word = checked_word(request.POST.get("word", ""))
        arguments = {"word": word, "files": result.arguments.get("files")}
        found = results.start(
            "concordance", owner=request.user, arguments=arguments, encoding=result.encoding
        )
    except InputError as error:
        messages.error(request, str(error))
        return redirect(result)
    return redirect(found)


@signed_in
@require_POST
def propose(request: SignedInRequest, pk: int) -> HttpResponse:
    result = _own(request, pk)
    try:
        counts = proposing.propose_rows(result, request.POST.getlist("chosen"))
        messages.success(request, str(counts))
    except InputError as error:
        messages.error(request, str(error))
    return redirect(result)


@signed_in
@require_POST
def delete(request: SignedInRequest, pk: int) -> HttpResponse:
    results.discard(_own(request, pk))
    messages.success(request, _("The result was deleted."))
    return redirect("workbench:index")
