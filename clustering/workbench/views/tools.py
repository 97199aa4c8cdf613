from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render

from accounts.access import SignedInRequest, signed_in
from clustering.workbench import results
from clustering.workbench.forms import ToolForm
from clustering.workbench.models import Result
from clustering.workbench.retention import KEPT_DAYS
from clustering.workbench.tools.tool import Tool, all_tools
from lexicon.errors import InputError

_LISTED_RESULTS = 20


def page_tools() -> dict[str, Tool]:
    return {name: tool for name, tool in all_tools().items() if tool.has_page}


def tool_or_404(name: str) -> Tool:
    if tool := page_tools().get(name):
        return tool
    raise Http404


@signed_in
def index(request: SignedInRequest) -> HttpResponse:
    tools = page_tools()
    own = Result.objects.filter(owner=request.user, tool__in=list(tools)).select_related("job")
    recent = own.defer("arguments", "first_rows", "details")
    shown = recent if "all" in request.GET else recent[:_LISTED_RESULTS]
    context = {
        "tools": tools,
        "results": [(result, tools[result.tool]) for result in shown],
        "total": own.count(),
        "kept_days": KEPT_DAYS,
    }
    return render(request, "workbench/index.html", context)


@signed_in
def tool_page(request: SignedInRequest, name: str) -> HttpResponse:
    tool = tool_or_404(name)
    if request.method != "POST":
        form = ToolForm(tool=tool, user=request.user, initial=request.GET.dict())
    elif (form := ToolForm(request.POST, request.FILES, tool=tool, user=request.user)).is_valid():
        encoding = form.cleaned_data.get("encoding", "")
        try:
            return redirect(
                results.start(
                    name, owner=request.user, arguments=form.arguments(), encoding=encoding
                )
            )
        except InputError as error:
            form.add_error(None, str(error))
    return render(request, "workbench/tool.html", {"name": name, "tool": tool, "form": form})
