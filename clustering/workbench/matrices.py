"""Users' saved weight matrices."""

from collections.abc import Mapping

from django.utils.translation import gettext as _

from accounts.models import User
from clustering.workbench.models import SavedMatrix
from clustering.workbench.tools.weights import PRESETS, Matrix, parse_weight, read_weights, tidy
from lexicon.errors import InputError
from lexicon.files import Source, Warn

MOST_MATRICES = 100


def create(
    *, owner: User, name: str, preset: str, file: Source | None, encoding: str, warn: Warn
) -> SavedMatrix:
    """Start from built-in weights, with a file's in place of them where it has any."""
    if SavedMatrix.objects.filter(owner=owner).count() >= MOST_MATRICES:
        message = _("You have %(count)s matrices. Delete one first.")
        raise InputError(message % {"count": MOST_MATRICES})
    weigh = PRESETS[preset].weigh
    matrix = (
        read_weights(file, weigh, encoding=encoding or None, warn=warn) if file else Matrix(weigh)
    )
    return SavedMatrix.objects.create(owner=owner, name=name, table=list(matrix.table()))


def save_grid(
    saved: SavedMatrix, typed: Mapping[tuple[int, int], str]
) -> dict[tuple[int, int], str]:
    """Store cells by (row, column), from 1. If any is bad, store none, and return the causes."""
    weights, faults = {}, {}
    for place, text in typed.items():
        try:
            weights[place] = tidy(parse_weight(text))
        except InputError as error:
            faults[place] = error.cause
    if not faults:
        for (row, column), weight in weights.items():
            saved.table[row][column] = weight
        saved.save()
    return faults
