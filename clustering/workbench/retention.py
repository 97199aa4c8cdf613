"""What the workbench holds for one user, and how much of the disk and workers they may take."""

from datetime import timedelta
from typing import Any

from django.db.models import Sum
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.models import User
from clustering.workbench.models import Grouping, Result, SavedMatrix, Upload
from lexicon.errors import InputError
from lexicon.files import limits
from lexicon.jobs.models import Job

KEPT_DAYS = 30
KEPT_RESULTS = 100
KEPT_BYTES = 2 * limits.UPLOAD_BYTES
JOBS_AT_ONCE = 3


def held_for(owner: User) -> dict[str, Any]:
    """List a user's private rows. Large files are named, and have downloads of their own."""
    columns: dict[str, tuple[Any, list[str]]] = {
        "results": (Result, ["tool", "subject", "arguments"]),
        "uploads": (Upload, ["name", "size"]),
        "matrices": (SavedMatrix, ["name", "table"]),
        "word_lists": (Grouping, ["name", "families"]),
    }
    return {
        name: list(model.objects.filter(owner=owner).values("updated_at", *fields))
        for name, (model, fields) in columns.items()
    }


def require_free_worker(owner: User) -> None:
    active = Job.objects.filter(owner=owner, state__in=Job.ACTIVE, handler__startswith="workbench.")
    if active.count() >= JOBS_AT_ONCE:
        message = _("You have %(count)s jobs under way. Wait for one to end, or cancel it.")
        raise InputError(message % {"count": JOBS_AT_ONCE})


def make_room(owner: User) -> None:
    """Delete everyone's expired results, and this user's oldest beyond their share."""
    ended = Result.objects.exclude(job__state__in=Job.ACTIVE)
    ended.filter(updated_at__lt=timezone.now() - timedelta(days=KEPT_DAYS)).delete()
    newest_first = list(ended.filter(owner=owner).values_list("pk", flat=True))
    ended.filter(pk__in=newest_first[KEPT_RESULTS:]).delete()
    for pk in reversed(newest_first[1:KEPT_RESULTS]):
        if _stored_bytes(owner) <= KEPT_BYTES:
            break
        ended.filter(pk=pk, uploads__isnull=False).delete()
    Upload.objects.filter(results=None).delete()


def _stored_bytes(owner: User) -> int:
    used = Upload.objects.filter(owner=owner).exclude(results=None)
    return used.aggregate(total=Sum("size"))["total"] or 0
