"""Recover what brokers lose: jobs whose worker died, and jobs whose message never came."""

import sqlite3
from contextlib import closing
from datetime import timedelta

from django.conf import settings
from django.utils import timezone
from django.utils.translation import gettext as _

from lexicon.jobs.models import Job
from lexicon.jobs.queue import clean_up_after, end_job, wake_worker

MOST_ATTEMPTS = 3


def sweep() -> None:
    now = timezone.now()
    silent = Job.objects.filter(
        state__in=Job.ACTIVE, heartbeat_at__lt=now - timedelta(seconds=settings.NISEL_JOB_SILENCE)
    )
    for job in silent.order_by("pk"):
        unchanged = silent.filter(pk=job.pk, state=job.state, attempts=job.attempts)
        if job.attempts >= MOST_ATTEMPTS:
            reason = _(
                "The worker stopped in each of %(count)s attempts at this job. "
                "It may have run out of memory."
            )
            if end_job(unchanged, Job.State.FAILED, error=reason % {"count": job.attempts}):
                clean_up_after(job)
        elif unchanged.update(state=Job.State.QUEUED, heartbeat_at=now):
            wake_worker(job.pk)


def delete_delivered_messages() -> None:
    """Kombu's SQLAlchemy transport hides a delivered message, but never deletes it."""
    if settings.REDIS_URL or not settings.NISEL_BROKER_FILE.exists():
        return
    with closing(sqlite3.connect(settings.NISEL_BROKER_FILE, timeout=5)) as broker, broker:
        if broker.execute("SELECT 1 FROM sqlite_master WHERE name = 'kombu_message'").fetchone():
            broker.execute("DELETE FROM kombu_message WHERE NOT visible")
