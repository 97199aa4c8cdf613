"""Start a run, in a worker or in this process."""

from functools import partial
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from accounts.models import User
from clustering.algorithms.options import DEFAULT_METHOD
from clustering.models import Corpus, Run
from clustering.run_settings import RunSettings
from lexicon.errors import InputError
from lexicon.jobs.models import Job
from lexicon.jobs.queue import wake_worker
from lexicon.jobs.running import run_job

RUN_HANDLER = "clustering.run"


def start_run(
    *, corpus: Corpus, method: str = DEFAULT_METHOD, started_by: User | None = None, **chosen: Any
) -> Run:
    """Queue a run. ``chosen`` holds fields of ``RunSettings``, such as ``min_count=3``."""
    run, job = _record(corpus, method, started_by, RunSettings(**chosen))
    transaction.on_commit(partial(wake_worker, job.pk))
    return run


def run_now(
    *, corpus: Corpus, method: str = DEFAULT_METHOD, started_by: User | None = None, **chosen: Any
) -> Run:
    """Do what ``start_run`` queues, here and now, and return the finished run."""
    run, job = _record(corpus, method, started_by, RunSettings(**chosen))
    run_job(job.pk)
    job.refresh_from_db()
    if job.state != Job.State.DONE:
        raise InputError(job.error or _("The run was stopped."))
    run.refresh_from_db()
    return run


def check_settings(method: str, settings: RunSettings) -> None:
    """Raise ``InputError`` for an unknown method, filter or parameter."""
    from clustering.algorithms.pipeline import method_for  # Loads SciPy, which few pages need.

    method_for(settings.options(method))


def _record(
    corpus: Corpus, method: str, started_by: User | None, settings: RunSettings
) -> tuple[Run, Job]:
    check_settings(method, settings)
    with transaction.atomic():
        run = Run.objects.create(
            corpus=corpus, method=method, parameters=settings.stored(), started_by=started_by
        )
        run.job = job = Job.objects.create(
            handler=RUN_HANDLER,
            label=f"{method}: {corpus}"[:200],
            owner=started_by,
            arguments={"run_id": run.pk},
        )
        run.save(update_fields=["job"])
    return run, job
