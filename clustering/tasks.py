"""The clustering jobs. Each imports its work late, so that only a worker loads SciPy."""

from typing import Any

from django.utils.translation import gettext as _

from clustering import sending, spelling_keys
from clustering.models import Proposal, Run
from clustering.runs import RUN_HANDLER
from clustering.stored_files import delete_folder, shard_folder
from lexicon.errors import InputError
from lexicon.jobs.handlers import job_handler
from lexicon.jobs.running import JobStopped, RunningJob


def discard_unfinished(run_id: int) -> None:
    delete_folder(shard_folder(run_id))
    Proposal.objects.filter(run=run_id, run__finished_at=None).delete()


@job_handler(RUN_HANDLER, clean_up=discard_unfinished)
def run(job: RunningJob, run_id: int) -> None:
    from clustering.run_job import perform_run

    found = Run.objects.select_related("corpus").filter(pk=run_id).first()
    if found is None:
        raise JobStopped
    perform_run(job, found)


@job_handler("clustering.count_shard")
def count_shard(job: RunningJob, shard: str) -> dict[str, str]:
    from clustering import sharding

    return sharding.count_shard(job, shard)


@job_handler(sending.SEND_HANDLER)
def send_families(job: RunningJob, run_id: int, least_confidence: float | None) -> dict[str, Any]:
    found = Run.objects.filter(pk=run_id).first()
    if found is None:
        raise InputError(_("The run has been deleted."))
    counts = sending.send_families(found, least_confidence=least_confidence, progress=job.progress)
    return {"message": str(counts), "url": sending.queue_url("cluster", run_id)}


@job_handler(spelling_keys.FILING_HANDLER)
def file_spellings(job: RunningJob) -> None:
    spelling_keys.file_spellings(spelling_keys.unfiled_spellings(), job.progress)
