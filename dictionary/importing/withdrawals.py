"""Remember what moderators delete or rename, by whichever page they do it."""

from collections.abc import Callable, Iterable
from typing import Any

from django.db.models import Model
from django.db.models.signals import pre_delete, pre_save

from dictionary.importing import bulk
from dictionary.models import Entry, Root, Withdrawal
from lexicon.models import Affix, Cluster, Word
from lexicon.undoing import is_undoing

ANY_SOURCE = "*"


def _entry_keys(entry: Entry) -> list[str]:
    source = entry.source.slug if entry.source else ""
    keys = [f"{source}:{key}" for key in (entry.external_id, f"@{entry.slug}") if key]
    # Files of bare forms find an entry by its headword, whatever its source.
    bare = {f"{entry.word.text}|{entry.part_of_speech}", entry.external_id} - {""}
    return [*keys, *(f"{ANY_SOURCE}:{key}" for key in bare)]


_KEYS: dict[type[Model], Callable[[Any], list[str]]] = {
    Entry: _entry_keys,
    Word: lambda word: [word.text],
    Affix: lambda affix: [f"{affix.position}:{affix.text}"],
    Root: lambda root: [f"{root.radicals}:{root.variant}"],
    Cluster: lambda cluster: [cluster.headword.text],
}


def withdrawn(model: type[Model], keys: Iterable[str]) -> set[str]:
    """Return those of the keys that were withdrawn."""
    rows = bulk.select(Withdrawal, ["kind", "key"], "key", keys)
    return {key for kind, key in rows if kind == model._meta.model_name}


def watch() -> None:
    for model in _KEYS:
        pre_delete.connect(_remember, model)
        if model is not Entry:  # An entry's keys never change.
            pre_save.connect(_remember_old_name, model)


def _remember(sender: type[Model], instance: Model, **signal: Any) -> None:
    if not is_undoing() and not getattr(instance, "is_starter", False):
        kind = str(sender._meta.model_name)
        rows = [Withdrawal(kind=kind, key=key) for key in _KEYS[sender](instance)]
        Withdrawal.objects.bulk_create(rows, ignore_conflicts=True)


def _remember_old_name(sender: type[Model], instance: Model, raw: bool, **signal: Any) -> None:
    if not raw and instance.pk:
        old = sender._base_manager.filter(pk=instance.pk).first()
        if old and _KEYS[sender](old) != _KEYS[sender](instance):
            _remember(sender, old)
