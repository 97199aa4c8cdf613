from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _

from evaluation import adaptive, settling
from evaluation.models import Study
from lexicon.errors import InputError
from lexicon.jobs.handlers import job_handler
from lexicon.jobs.running import RunningJob


@job_handler(adaptive.WEIGHING_JOB)
def weigh_annotators(job: RunningJob, study_id: int) -> None:
    if study := Study.objects.filter(pk=study_id).first():
        adaptive.weigh_annotators(study)


@job_handler(settling.PROPOSING_JOB)
def propose_settled(job: RunningJob, study_id: int) -> dict[str, Any]:
    if not (study := Study.objects.filter(pk=study_id).first()):
        raise InputError(_("The study has been deleted."))
    counts = settling.propose_settled(study)
    queue = reverse("admin:lexicon_clusteramendment_changelist", query={"origin": study.origin})
    return {"message": str(counts), "url": queue}
