"""Keep files and indexes in step with their rows, whoever changes those."""

from functools import partial
from typing import Any

from django.db import transaction
from django.db.models.signals import post_delete, post_save

from clustering.models import Corpus
from clustering.workbench.models import Grouping, Result, Upload
from clustering.workbench.usage import request_index


def connect() -> None:
    for model in (Upload, Result, Grouping):
        post_delete.connect(_delete_file, model)
    post_save.connect(_index_if_public, Corpus)


def _delete_file(instance: Upload | Result | Grouping, **details: Any) -> None:
    if instance.file:
        transaction.on_commit(partial(instance.file.storage.delete, instance.file.name))


def _index_if_public(instance: Corpus, raw: bool, **details: Any) -> None:
    if instance.is_public and not raw:
        transaction.on_commit(partial(request_index, instance, retry=True))
