"""Take a consistent copy of a running site."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from django.apps import apps
from django.db import connection, models, transaction
from django.db.migrations.loader import MigrationLoader
from django.utils import timezone

from lexicon.files import Warn, atomic_binary_output
from nisel.backup.archive import Manifest, table_member
from nisel.backup.files import dump_files
from nisel.backup.tables import dump_rows, stored_models
from nisel.status import nisel_version


def back_up(path: Path, *, warn: Warn) -> Manifest:
    """Write the archive whole, or not at all. Nobody's writing waits for it."""
    with (
        atomic_binary_output(path, private=True) as output,
        ZipFile(output, "w", ZIP_DEFLATED, compresslevel=3) as archive,
        _snapshot(),
    ):
        leaves = MigrationLoader(connection).graph.leaf_nodes()
        tables = stored_models(apps)
        # A file is stored before its row commits, so the snapshot's files all exist by now.
        wanted = {name for model in tables.values() for name in _file_names(model)}
        checksums = dump_files(archive)
        for name in sorted(wanted - set(checksums)):
            warn(f"{name} is missing from the stored files, and so from the backup")
        rows = {}
        for label, model in tables.items():
            with archive.open(table_member(label), "w", force_zip64=True) as member:
                rows[label] = dump_rows(model, member)
        manifest = Manifest(
            nisel=nisel_version(),
            created=timezone.now().isoformat(),
            migrations=[list(leaf) for leaf in leaves],
            rows=rows,
            sha256=checksums,
        )
        manifest.write(archive)
    return manifest


@contextmanager
def _snapshot() -> Iterator[None]:
    """Read every table as it stood at one moment."""
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            # Not atomic(), which would take SQLite's one write lock.
            cursor.execute("BEGIN DEFERRED")
            try:
                yield
            finally:
                cursor.execute("ROLLBACK")
        else:
            with transaction.atomic():
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
                yield


def _file_names(model: type[models.Model]) -> Iterator[str]:
    for field in model._meta.local_fields:
        if isinstance(field, models.FileField):
            named: models.QuerySet[Any] = models.QuerySet(model).filter(**{f"{field.name}__gt": ""})
            yield from named.values_list(field.name, flat=True)
