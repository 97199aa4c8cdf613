"""Run one job: claim it, beat its heart, and record its end exactly once."""

import logging
import os
import socket
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from django.db import DatabaseError, InterfaceError, OperationalError, connection, transaction
from django.db.models import F, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from lexicon.errors import InputError, is_disk_full
from lexicon.jobs.handlers import handler_named
from lexicon.jobs.models import Job
from lexicon.jobs.queue import clean_up_after, end_job, wake_worker
from lexicon.jobs.reserve import release_reserve
from lexicon.progress import Progress

logger = logging.getLogger(__name__)

HEARTBEAT_SECONDS = 1.0
_PART_POLL_SECONDS = 0.1


class JobStopped(Exception):
    """The job was cancelled, or was given to another worker."""


class RunningJob:
    """What a handler is given: this worker's claim on one attempt at a job."""

    def __init__(self, row: Job) -> None:
        self.row = row
        self._claim_lost = threading.Event()

    @property
    def claim(self) -> QuerySet[Job]:
        return Job.objects.filter(
            pk=self.row.pk, state=Job.State.RUNNING, attempts=self.row.attempts
        )

    def progress(self, fraction: float, stage: str) -> None:
        """Note progress for the next heartbeat. It is cheap, and is where cancelling bites."""
        if self._claim_lost.is_set():
            raise JobStopped
        self.row.progress, self.row.stage = min(max(fraction, 0.0), 1.0), str(stage)[:200]

    @contextmanager
    def finishing(self) -> Iterator[dict[str, Any]]:
        """Commit the results and the job's end together. Yields the result, to be filled in."""
        result: dict[str, Any] = {}
        with transaction.atomic():
            yield result
            if not end_job(self.claim, Job.State.DONE, result=result, progress=1.0):
                raise JobStopped

    def fan_out(
        self, handler: str, parts: Sequence[dict[str, Any]], progress: Progress, stage: str
    ) -> list[dict[str, Any]]:
        """Share work with the other workers, and return each part's result in order.

        This worker takes parts too, so one worker alone never waits on itself.
        """
        self.row.parts.all().delete()
        jobs = Job.objects.bulk_create(
            Job(handler=handler, arguments=part, label=self.row.label, parent=self.row)
            for part in parts
        )
        # Others start from the far end, so they and this worker meet in the middle.
        for job in reversed(jobs[1:]):
            if connection.in_atomic_block or not wake_worker(job.pk):
                break
        while True:
            jobs = list(self.row.parts.order_by("pk"))
            done = [job.result for job in jobs if job.state == Job.State.DONE]
            progress(len(done) / max(len(jobs), 1), stage)
            if len(done) == len(parts):
                return done
            if failed := next((job for job in jobs if job.state == Job.State.FAILED), None):
                raise InputError(failed.error)
            if not self.claim.exists():
                raise JobStopped
            if waiting := next((job for job in jobs if job.state == Job.State.QUEUED), None):
                run_job(waiting.pk)
            else:
                time.sleep(_PART_POLL_SECONDS)

    @contextmanager
    def beating(self) -> Iterator[None]:
        ended = threading.Event()
        # Inside a transaction nobody else can see the row, so there is nobody to reassure.
        if not connection.in_atomic_block:
            threading.Thread(target=self._beat_until, args=[ended], daemon=True).start()
        try:
            yield
        finally:
            ended.set()

    def _beat_until(self, ended: threading.Event) -> None:
        while not ended.wait(HEARTBEAT_SECONDS):
            try:
                if not self.claim.update(
                    heartbeat_at=timezone.now(), progress=self.row.progress, stage=self.row.stage
                ):
                    self._claim_lost.set()
            except (DatabaseError, InterfaceError) as error:
                logger.warning("Job %s missed a heartbeat: %s", self.row.pk, error)
            finally:
                connection.close()


def run_job(job_id: int) -> None:
    """Run a queued job in this process. A second message for the same job does nothing."""
    with transaction.atomic():
        if not Job.objects.filter(pk=job_id, state=Job.State.QUEUED).update(
            state=Job.State.RUNNING,
            attempts=F("attempts") + 1,
            heartbeat_at=timezone.now(),
            worker=f"{socket.gethostname()}:{os.getpid()}",
        ):
            return
        job = RunningJob(Job.objects.get(pk=job_id))
    try:
        with job.beating():
            result = handler_named(job.row.handler).work(job, **job.row.arguments)
        end_job(job.claim, Job.State.DONE, result=result or {}, progress=1.0)
    except JobStopped:
        if Job.objects.filter(pk=job_id, state=Job.State.CANCELLED).exists():
            clean_up_after(job.row)
    except Exception as error:
        _fail(job, error)


def _fail(job: RunningJob, error: Exception) -> None:
    if isinstance(error, OperationalError | InterfaceError) and _connection_is_lost():
        logger.warning("Job %s lost the database, and will be taken up again", job.row.pk)
        connection.close()
        return
    if is_disk_full(error):
        release_reserve()
    if not isinstance(error, InputError):
        logger.error("Job %s failed", job.row.pk, exc_info=error)
    if end_job(job.claim, Job.State.FAILED, error=_reason(error)):
        clean_up_after(job.row)


def _connection_is_lost() -> bool:
    return connection.connection is None or not connection.is_usable()


def _reason(error: Exception) -> str:
    if isinstance(error, InputError):
        return str(error)
    if is_disk_full(error):
        return _("The disk is full. Make room, then start the job again.")
    return f"{type(error).__name__}: {error}"
