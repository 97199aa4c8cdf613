from typing import Any

from django.urls import reverse

from clustering.models import Corpus
from clustering.workbench import groupings, proposing, results, usage
from clustering.workbench.models import Grouping, Result
from lexicon.jobs.handlers import job_handler
from lexicon.jobs.running import RunningJob


@job_handler("workbench.tool")
def run_tool(job: RunningJob, *, result: int) -> None:
    if row := Result.objects.filter(pk=result).first():
        results.compute(row, job.progress, job.finishing())


@job_handler("workbench.index")
def index_corpus(job: RunningJob, *, corpus: int) -> None:
    if row := Corpus.objects.filter(pk=corpus).first():
        usage.build_index(row, job.progress)


@job_handler("workbench.group")
def group_words(job: RunningJob, *, grouping: int, name: str, method: str, encoding: str) -> None:
    if row := Grouping.objects.filter(pk=grouping).first():
        groupings.fill(row, job, file_name=name, method=method, encoding=encoding)


@job_handler("workbench.post")
def post_families(job: RunningJob, *, grouping: int) -> dict[str, Any] | None:
    if not (row := Grouping.objects.filter(pk=grouping).first()):
        return None
    counts = proposing.propose_groups(groupings.groups_of(row), author=row.owner)
    return {"message": str(counts), "url": reverse("lexicon:amendments")}
