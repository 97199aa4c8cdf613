"""The cluster editor's word lists: making one, and editing it with a way back."""

from collections.abc import Callable, Sequence
from contextlib import closing
from typing import Any

from django.core.files import File
from django.db import transaction
from django.utils.translation import gettext as _

from accounts.models import User
from clustering.workbench.inputs import StoredFile
from clustering.workbench.models import Grouping
from clustering.workbench.retention import require_free_worker
from clustering.workbench.tools.editing import Group, read_groups
from clustering.workbench.tools.grouping import group_words
from lexicon.errors import InputError
from lexicon.files import read_word_list
from lexicon.jobs.queue import cancel_job, start_job
from lexicon.jobs.running import RunningJob

MOST_WORDS = 20_000
MOST_GROUPINGS = 100
UNDO_STEPS = 50


def create(*, owner: User, name: str, file: File, method: str, encoding: str = "") -> Grouping:
    """Queue the clustering of a word list or, with no method, the reading of saved families."""
    require_free_worker(owner)
    if Grouping.objects.filter(owner=owner).count() >= MOST_GROUPINGS:
        raise InputError(
            _("You have %(count)s lists. Delete one first.") % {"count": MOST_GROUPINGS}
        )
    grouping = Grouping(owner=owner, name=name[:200])
    grouping.file.save("words", file, save=False)
    with transaction.atomic():
        grouping.save()
        arguments = {"name": file.name, "method": method, "encoding": encoding}
        grouping.job = start_job(
            "workbench.group", label=name, owner=owner, grouping=grouping.pk, **arguments
        )
        grouping.save()
    return grouping


def fill(
    grouping: Grouping, job: RunningJob, *, file_name: str, method: str, encoding: str
) -> None:
    warnings: list[str] = []
    reading: dict[str, Any] = {"encoding": encoding or None, "warn": warnings.append}
    with closing(StoredFile(file_name, grouping.file)) as source:
        if method:
            words = read_word_list(source, **reading)
            _require_room(len(words))
            groups = group_words(words, method=method, progress=job.progress)
        else:
            groups = read_groups(source, **reading)
            _require_room(sum(len(group.words) for group in groups))
    with job.finishing():
        Grouping.objects.filter(pk=grouping.pk).update(
            families=[_fields(group) for group in groups], warnings=warnings[:20], file=""
        )
    grouping.file.delete(save=False)


def discard(grouping: Grouping) -> None:
    if grouping.job:
        cancel_job(grouping.job)
    grouping.delete()


def groups_of(grouping: Grouping) -> list[Group]:
    return [_group(fields) for fields in grouping.families]


@transaction.atomic
def edit(pk: int, change: Callable[[Sequence[Group]], list[Group]]) -> None:
    """Apply one of the moves in ``tools.editing``, and note how to take it back."""
    grouping = Grouping.objects.select_for_update().get(pk=pk)
    before = groups_of(grouping)
    after = change(before)
    unchanged = set(before) & set(after)
    if sum(len(group.words) for group in after) > sum(len(group.words) for group in before):
        _require_room(len({word for group in after for word in group.words}))
    if after != before:
        step = {
            "drop": [group.number for group in after if group not in unchanged],
            "restore": [
                [at, _fields(old)] for at, old in enumerate(before) if old not in unchanged
            ],
        }
        grouping.undoing = [*grouping.undoing, step][-UNDO_STEPS:]
        grouping.families = [_fields(group) for group in after]
        grouping.save()


@transaction.atomic
def undo(pk: int) -> None:
    grouping = Grouping.objects.select_for_update().get(pk=pk)
    if not grouping.undoing:
        raise InputError(_("There is nothing to undo."))
    step = grouping.undoing.pop()
    dropped = set(step["drop"])
    grouping.families = [each for each in grouping.families if each["number"] not in dropped]
    for place, fields in step["restore"]:
        grouping.families.insert(place, fields)
    grouping.save()


def _group(fields: dict[str, Any]) -> Group:
    return Group(fields["number"], fields["headword"], tuple(fields["words"]), fields["base"])


def _fields(group: Group) -> dict[str, Any]:
    return {
        "number": group.number,
        "headword": group.headword,
        "words": list(group.words),
        "base": group.base,
    }


def _require_room(words: int) -> None:
    if words > MOST_WORDS:
        message = _("The editor takes up to %(limit)s words, and this list has %(count)s.")
        raise InputError(message % {"limit": f"{MOST_WORDS:,}", "count": f"{words:,}"})
