"""What the dictionary covers. It is a higher app, so it hands its answers down.

An app's ``workbench_coverage`` module calls ``register``, and is imported when first needed.
"""

from collections.abc import Callable, Iterable
from functools import cache

from django.utils.module_loading import autodiscover_modules

# Picks, from some spellings or roots, those that the app has.
Picker = Callable[[list[str]], Iterable[str]]

_pickers: dict[str, list[Picker]] = {"words": [], "roots": []}


def register(*, words: Picker, roots: Picker) -> None:
    _pickers["words"].append(words)
    _pickers["roots"].append(roots)


def described(words: list[str]) -> set[str]:
    return {word for pick in _discovered()["words"] for word in pick(words)}


def roots(candidates: list[str]) -> set[str]:
    return {root for pick in _discovered()["roots"] for root in pick(candidates)}


@cache
def _discovered() -> dict[str, list[Picker]]:
    autodiscover_modules("workbench_coverage")
    return _pickers
