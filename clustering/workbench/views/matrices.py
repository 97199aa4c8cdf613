from functools import partial
from itertools import product
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from accounts.access import SignedInRequest, signed_in
from clustering.workbench import matrices
from clustering.workbench.forms import WorkbenchForm, encoding_field
from clustering.workbench.models import SavedMatrix
from clustering.workbench.tools.weights import PRESETS
from clustering.workbench.views.downloads import attachment
from lexicon.errors import InputError
from lexicon.files import table_lines


class NewMatrixForm(WorkbenchForm):
    name = forms.CharField(label=_("Name"), max_length=100)
    preset = forms.ChoiceField(
        label=_("Start from"),
        choices=[(name, _(preset.label)) for name, preset in PRESETS.items()],
        initial="attard",
        widget=forms.RadioSelect,
    )
    file = forms.FileField(
        label=_("Load weights from a file"),
        help_text=_("Letters along the top and down the side, and a row and a column called gap."),
        required=False,
    )
    encoding = encoding_field()


def _own(request: SignedInRequest, pk: int) -> SavedMatrix:
    return get_object_or_404(SavedMatrix, pk=pk, owner=request.user)


@signed_in
def matrix_list(request: SignedInRequest) -> HttpResponse:
    form = NewMatrixForm(request.POST or None, request.FILES or None)
    if form.is_valid():
        warn = partial(messages.warning, request)
        try:
            return redirect(matrices.create(owner=request.user, warn=warn, **form.cleaned_data))
        except InputError as error:
            form.add_error(None, str(error))
    saved = SavedMatrix.objects.filter(owner=request.user).defer("table")
    return render(request, "workbench/matrices.html", {"form": form, "matrices": saved})


@signed_in
def matrix_page(request: SignedInRequest, pk: int) -> HttpResponse:
    saved = _own(request, pk)
    letters = saved.table[0][1:]
    places = range(1, len(letters) + 1)
    typed = {
        (row, column): request.POST.get(f"{row}-{column}", str(saved.table[row][column]))
        for row, column in product(places, places)
    }
    faults = matrices.save_grid(saved, typed) if request.method == "POST" else {}
    if request.method == "POST" and not faults:
        messages.success(request, _("The matrix was saved."))
        return redirect(saved)

    def cell(row: int, column: int) -> tuple[Any, ...]:
        return f"{row}-{column}", letters[column - 1], typed[row, column], (row, column) in faults

    context = {
        "matrix": saved,
        "letters": letters,
        "rows": [(letters[row - 1], [cell(row, column) for column in places]) for row in places],
        "faults": [
            (letters[row - 1], letters[column - 1], cause)
            for (row, column), cause in faults.items()
        ],
    }
    return render(request, "workbench/matrix.html", context)


@signed_in
def download(request: SignedInRequest, pk: int) -> HttpResponseBase:
    saved = _own(request, pk)
    return attachment(table_lines(saved.table[0], saved.table[1:]), saved.name, "csv")


@signed_in
@require_POST
def delete(request: SignedInRequest, pk: int) -> HttpResponse:
    _own(request, pk).delete()
    messages.success(request, _("The matrix was deleted."))
    return redirect("workbench:matrices")
