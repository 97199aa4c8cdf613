"""Start and cancel jobs."""

import logging
from functools import partial
from typing import Any

from celery import current_app
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from accounts.models import User
from lexicon.jobs.handlers import handler_named
from lexicon.jobs.models import Job

logger = logging.getLogger(__name__)

TASK_NAME = "nisel.run_job"


def start_job(handler: str, *, label: str, owner: User | None = None, **arguments: Any) -> Job:
    """Record a job, and wake a worker once the transaction commits. Arguments must be JSON."""
    job = Job.objects.create(handler=handler, label=label[:200], owner=owner, arguments=arguments)
    transaction.on_commit(partial(wake_worker, job.pk))
    return job


def wake_worker(job_id: int) -> bool:
    """Tell the broker of a job. If it is away, the job waits for the sweep."""
    try:
        with current_app.connection_for_write() as broker:
            broker.ensure_connection(max_retries=0)
            current_app.send_task(TASK_NAME, [job_id], connection=broker)
    except Exception as error:  # Each transport has errors of its own.
        logger.warning("Job %s will wait, because the broker is away: %s", job_id, error)
        return False
    return True


def cancel_job(job: Job) -> bool:
    """Cancel a job that has not ended. Its worker stops at its next report of progress."""
    for state in Job.ACTIVE:
        if end_job(Job.objects.filter(pk=job.pk, state=state), Job.State.CANCELLED):
            if state == Job.State.QUEUED:
                clean_up_after(job)
            return True
    return False


def end_job(claim: QuerySet[Job], state: Job.State, **fields: Any) -> bool:
    """End the one job that ``claim`` selects, if it still does, and call off its parts."""
    with transaction.atomic():
        job_id = claim.select_for_update().values_list("pk", flat=True).first()
        if job_id is None:
            return False
        now = timezone.now()
        Job.objects.filter(pk=job_id).update(state=state, finished_at=now, **fields)
        parts = Job.objects.filter(parent=job_id, state__in=Job.ACTIVE)
        parts.update(state=Job.State.CANCELLED, finished_at=now)
    return True


def clean_up_after(job: Job) -> None:
    try:
        if clean_up := handler_named(job.handler).clean_up:
            clean_up(**job.arguments)
    except Exception:
        logger.exception("Could not clean up after job %s", job.pk)
