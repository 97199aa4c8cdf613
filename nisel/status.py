"""The status page: whether the database, the broker and the workers are well."""

import shutil
from dataclasses import dataclass
from datetime import timedelta
from importlib.metadata import PackageNotFoundError, version

from celery import current_app
from django.conf import settings
from django.db import connection
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.template.defaultfilters import filesizeformat
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from accounts.access import moderators_only
from lexicon import plugins
from lexicon.jobs.models import Job, Worker

LOW_DISK_BYTES = 2**30


@dataclass(frozen=True)
class Part:
    name: str
    is_well: bool
    detail: str


def nisel_version() -> str:
    try:
        return version("nisel")
    except PackageNotFoundError:
        return "checkout"


@moderators_only
@never_cache
def status_page(request: HttpRequest) -> HttpResponse:
    jobs = Job.objects.filter(parent=None)
    context = {
        "parts": [_database(), _broker(), _workers(), _disk()],
        "active": jobs.filter(state__in=Job.ACTIVE).order_by("pk")[:50],
        "waiting": jobs.filter(state=Job.State.QUEUED).count(),
        "running": jobs.filter(state=Job.State.RUNNING).count(),
        "failed": jobs.filter(state=Job.State.FAILED)[:10],
        "plugins": plugins.installed(built_in=False),
        "version": nisel_version(),
    }
    return render(request, "nisel/status.html", context)


def _database() -> Part:
    release = ".".join(map(str, connection.get_database_version()))
    return Part(_("Database"), True, f"{connection.display_name} {release}")


def _broker() -> Part:
    kind = "Redis" if settings.REDIS_URL else "SQLite"
    try:
        with current_app.connection_for_write() as broker:
            broker.ensure_connection(max_retries=0)
    except Exception:  # Each transport has errors of its own, and they may quote a password.
        detail = _("%(broker)s is not answering. Jobs wait until it is back.")
        return Part(_("Broker"), False, detail % {"broker": kind})
    return Part(_("Broker"), True, kind)


def _workers() -> Part:
    since = timezone.now() - timedelta(seconds=settings.NISEL_JOB_SILENCE)
    names = ", ".join(Worker.objects.filter(seen_at__gte=since).values_list("name", flat=True))
    return Part(_("Workers"), bool(names), names or _("None is running. Start `nisel worker`."))


def _disk() -> Part:
    folder = settings.NISEL_DATA_DIR
    free = shutil.disk_usage(folder if folder.exists() else folder.anchor).free
    detail = _("%(size)s free") % {"size": filesizeformat(free)}
    return Part(_("Disk"), free >= LOW_DISK_BYTES, detail)
