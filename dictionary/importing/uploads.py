"""An import in admin: one job makes the preview, and another commits it."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict
from functools import partial
from typing import Any

from django.core.files import File
from django.core.files.storage import default_storage
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.models import User
from dictionary.formats import Reading
from dictionary.importing import bulk
from dictionary.importing.checking import prose
from dictionary.importing.corrections import Corrections
from dictionary.importing.downloading import download
from dictionary.importing.preview import Preview
from dictionary.importing.report import Report
from dictionary.importing.service import Correct, Options, commit, spooled
from dictionary.importing.sources import Credit
from dictionary.importing.spool import Spool
from dictionary.models import DictionaryImport, PreviewRow
from lexicon.errors import InputError
from lexicon.jobs.queue import cancel_job, start_job
from lexicon.jobs.running import RunningJob
from lexicon.progress import Progress, part_of

PREVIEW_JOB = "dictionary.preview_import"
COMMIT_JOB = "dictionary.commit_import"
_MOST_WARNINGS = 50


@transaction.atomic
def start_preview(upload: DictionaryImport, *, moderator: User) -> None:
    """Save a new upload or new options, and have the file read."""
    if upload.pk:
        _claim(upload)
    upload.report = {}
    upload.save()
    _start(upload, PREVIEW_JOB, _("Previewing %(name)s"), moderator)


@transaction.atomic
def start_commit(upload: DictionaryImport, *, moderator: User) -> None:
    if not _claim(upload).report:
        raise InputError(_("There is no preview to import yet."))
    _start(upload, COMMIT_JOB, _("Importing %(name)s"), moderator)


@transaction.atomic
def correct_rows(upload: DictionaryImport, rows: list[PreviewRow]) -> None:
    _claim(upload)
    PreviewRow.objects.bulk_update(rows, ["correction", "is_left_out"])


@transaction.atomic
def delete_upload(upload: DictionaryImport) -> None:
    """Forget an upload. What it has already imported stays."""
    if upload.job:
        cancel_job(upload.job)
    if upload.file:
        transaction.on_commit(partial(default_storage.delete, upload.file.name))
    upload.delete()


def make_preview(job: RunningJob, upload: DictionaryImport) -> None:
    if not upload.file:
        with download(upload.url, public_only=True, progress=job.progress) as file:
            upload.name = prose(str(file.name))[:200]
            upload.file.save("download", file, save=False)
        upload.save(update_fields=["file", "name"])
    preview = Preview(upload)
    with _read(upload, preview, job.progress) as (spool, warnings):
        outcomes = preview.store(spool, job.progress)
        found = {
            kind: spool.size(kind) for kind in ("forms", "words", "roots", "affixes", "families")
        }
        upload.report = {
            **_stored(spool.report, warnings),
            "outcomes": outcomes,
            "found": {**found, "pronunciations": spool.size("sounds")},
            "sources": [asdict(source) for source in spool.sources.values()],
        }
    with job.finishing() as result:
        upload.save(update_fields=["report"])
        result["url"] = upload.get_absolute_url()


def commit_upload(job: RunningJob, upload: DictionaryImport) -> None:
    stored_name = upload.file.name
    with _read(upload, Corrections(upload), part_of(job.progress, 0, 0.2)) as (spool, warnings):

        @contextmanager
        def finishing() -> Iterator[None]:
            with job.finishing() as result:
                yield
                DictionaryImport.objects.filter(pk=upload.pk).update(
                    report=_stored(spool.report, warnings), committed_at=timezone.now(), file=""
                )
                result["url"] = upload.get_absolute_url()

        commit(spool, upload.name, part_of(job.progress, 0.2, 1), finishing)
    bulk.delete(PreviewRow, "upload_id", upload.pk)
    default_storage.delete(str(stored_name))


def _claim(upload: DictionaryImport) -> DictionaryImport:
    current = DictionaryImport.objects.select_for_update().get(pk=upload.pk)
    if current.committed_at or current.is_busy:
        raise InputError(_("This import is already running, or is finished."))
    return current


def _start(upload: DictionaryImport, handler: str, label: str, moderator: User) -> None:
    label %= {"name": upload.name}
    upload.job = start_job(handler, label=label, owner=moderator, upload_id=upload.pk)
    upload.save(update_fields=["job"])


@contextmanager
def _read(
    upload: DictionaryImport, correct: Correct, progress: Progress
) -> Iterator[tuple[Spool, list[str]]]:
    warnings: list[str] = []
    options = Options(
        upload.format or None,
        Reading(upload.encoding or None, warnings.append, upload.columns),
        Credit(upload.source_name, upload.source_url, upload.licence, upload.credit),
    )
    with (
        upload.file.open("rb") as stored,
        spooled(File(stored, upload.name), options, progress, correct) as spool,
    ):
        yield spool, warnings


def _stored(report: Report, warnings: list[str]) -> dict[str, Any]:
    return {**vars(report), "warnings": [prose(line) for line in warnings[:_MOST_WARNINGS]]}
