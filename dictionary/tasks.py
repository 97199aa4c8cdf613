from collections.abc import Iterator
from contextlib import contextmanager

from dictionary.exporting import releases
from dictionary.importing import uploads
from dictionary.importing.staging import discard_leftovers
from dictionary.models import DictionaryImport, Release
from lexicon.jobs.handlers import job_handler
from lexicon.jobs.running import RunningJob


@job_handler(uploads.PREVIEW_JOB)
def preview_import(job: RunningJob, upload_id: int) -> None:
    uploads.make_preview(job, DictionaryImport.objects.get(pk=upload_id))


@job_handler(uploads.COMMIT_JOB, clean_up=lambda upload_id: discard_leftovers())
def commit_import(job: RunningJob, upload_id: int) -> None:
    uploads.commit_upload(job, DictionaryImport.objects.get(pk=upload_id))


def _forget_release(release_id: int) -> None:
    for release in Release.objects.filter(pk=release_id, published_at=None):
        releases.delete_release(release)


@job_handler(releases.JOB, clean_up=_forget_release)
def publish_release(job: RunningJob, release_id: int) -> None:
    release = Release.objects.get(pk=release_id)

    @contextmanager
    def finishing() -> Iterator[None]:
        with job.finishing() as result:
            result["url"] = release.get_absolute_url()
            yield

    releases.build_release(release, job.progress, finishing)
