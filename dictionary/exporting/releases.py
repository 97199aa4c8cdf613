"""A release: the lexicon at one moment, in every format, with checksums and credits."""

import hashlib
import io
import tempfile
from collections.abc import Callable
from contextlib import AbstractContextManager, suppress
from dataclasses import asdict
from functools import partial
from typing import IO, Any

from django.core.files import File
from django.core.files.storage import default_storage
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from accounts.models import User
from dictionary.exporting.snapshot import Snapshot, snapshot
from dictionary.formats.detection import writers
from dictionary.formats.markup import credit_lines
from dictionary.models import Entry, Form, Release, ReleaseFile
from lexicon.jobs.queue import start_job
from lexicon.models import Cluster, Word
from lexicon.progress import Progress, part_of, silent

JOB = "dictionary.release"
CHECKSUMS = "SHA256SUMS"
CREDITS = "CREDITS.txt"


@transaction.atomic
def new_release(*, notes: str = "") -> Release:
    """Reserve today's version: 2026-05-01, then 2026-05-01.2. It is hidden until it is built."""
    today = str(timezone.localdate())
    taken = Release.objects.filter(version__startswith=today).values_list("version", flat=True)
    last = max((int(version.partition(".")[2] or 1) for version in taken), default=0)
    return Release.objects.create(version=f"{today}.{last + 1}" if last else today, notes=notes)


@transaction.atomic
def start_release(*, notes: str, moderator: User) -> Release:
    release = new_release(notes=notes)
    label = _("Publishing release %(version)s") % {"version": release.version}
    release.job = start_job(JOB, label=label, owner=moderator, release_id=release.pk)
    release.save()
    return release


def build_release(
    release: Release,
    progress: Progress = silent,
    finishing: Callable[[], AbstractContextManager[Any]] = transaction.atomic,
) -> None:
    """Write and store every file, then publish the release inside ``finishing``."""
    _delete_files(release.folder)  # Those of an attempt that was killed.
    formats = writers()
    files: list[ReleaseFile] = []
    with snapshot() as lexicon:
        for index, (name, kind) in enumerate(formats.items()):
            lexicon.progress = part_of(progress, index / len(formats), (index + 1) / len(formats))
            lexicon.progress(0, gettext_noop("Writing entries"))
            suffix = kind.suffix
            if any(file.name == f"nisel-{release.version}{suffix}" for file in files):
                suffix = f".{name}{suffix}"
            with tempfile.TemporaryFile() as file:
                assert kind.write
                kind.write(lexicon, file)
                files.append(_store(release, f"nisel-{release.version}{suffix}", file))
            files[-1].format, files[-1].label = name, kind.label
        release.credits = [asdict(source) for source in lexicon.sources()]
        models = {"entries": Entry, "forms": Form, "words": Word, "families": Cluster}
        release.counts = {name: model.objects.count() for name, model in models.items()}
        files.append(_store(release, CREDITS, io.BytesIO(_credits(release, lexicon).encode())))
    sums = "".join(f"{file.sha256}  {file.name}\n" for file in files)
    files.append(_store(release, CHECKSUMS, io.BytesIO(sums.encode())))
    with finishing():
        release.published_at = timezone.now()
        release.save(update_fields=["credits", "counts", "published_at"])
        ReleaseFile.objects.bulk_create(files)


@transaction.atomic
def delete_release(release: Release) -> None:
    transaction.on_commit(partial(_delete_files, release.folder))
    release.delete()


def _store(release: Release, name: str, file: IO[bytes]) -> ReleaseFile:
    size = file.seek(0, io.SEEK_END)
    file.seek(0)
    digest = hashlib.file_digest(file, "sha256").hexdigest()  # type: ignore[call-overload]
    file.seek(0)
    stored = default_storage.save(f"{release.folder}/{name}", File(file))
    return ReleaseFile(release=release, name=name, file=stored, size=size, sha256=digest)


def _credits(release: Release, lexicon: Snapshot) -> str:
    lines = [
        f"{lexicon.title}, release {release.version}",
        "Each entry names its source, and is under that source's licence.",
        "Entries without a source, and word families, come from this site's contributors.",
        *credit_lines(lexicon.sources()),
    ]
    return "\n\n".join(lines) + "\n"


def _delete_files(folder: str) -> None:
    with suppress(FileNotFoundError):
        for name in default_storage.listdir(folder)[1]:
            default_storage.delete(f"{folder}/{name}")
