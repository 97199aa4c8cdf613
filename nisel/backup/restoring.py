"""Bring a backup back, from any earlier version and into either database, in one transaction."""

import zlib
from pathlib import Path
from zipfile import BadZipFile, ZipFile

from django.apps import apps
from django.apps.registry import Apps
from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import DataError, IntegrityError, connection, transaction
from django.db.migrations.executor import MigrationExecutor

from lexicon.errors import InputError
from nisel.backup.archive import Manifest, table_member
from nisel.backup.files import replacing_files
from nisel.backup.tables import load_rows, stored_models

_DAMAGE = (BadZipFile, zlib.error, EOFError, LookupError, TypeError, ValueError, ValidationError)


def restore(path: Path) -> Manifest:
    """Replace everything in the site. If anything goes wrong, it stays as it was."""
    try:
        with ZipFile(path) as archive:
            manifest = Manifest.read(archive)
            with (
                replacing_files(archive, manifest.sha256),
                # SQLite changes tables inside a transaction only with its key checks off.
                connection.constraint_checks_disabled(),
                transaction.atomic(),
            ):
                _drop_tables()
                _load_tables(archive, manifest, _create_tables(manifest))
                call_command("migrate", interactive=False, verbosity=0, skip_checks=True)
    except InputError as error:
        raise InputError(error.cause, str(path)) from error
    except _DAMAGE as error:
        raise InputError(f"is damaged, or is not a Nisel backup ({error})", str(path)) from error
    except (DataError, IntegrityError) as error:
        cause = f"holds a row that this database refuses ({' '.join(str(error).split())})"
        raise InputError(cause, str(path)) from error
    with connection.cursor() as cursor:
        cursor.execute("ANALYZE")
    return manifest


def _drop_tables() -> None:
    """Drop the site's tables and their search indexes, and leave any others be."""
    prefixes = ("django_", *(f"{app.label}_" for app in apps.get_app_configs()))
    cascade = "CASCADE" if connection.vendor == "postgresql" else ""
    with connection.cursor() as cursor:
        # In order of name, so that an FTS5 table goes before the tables that it owns.
        for table in connection.introspection.table_names(cursor):
            if table.startswith(prefixes):
                cursor.execute(f"DROP TABLE IF EXISTS {connection.ops.quote_name(table)} {cascade}")


def _create_tables(manifest: Manifest) -> Apps:
    """Create the tables as they were when the backup was made, and return their models."""
    executor = MigrationExecutor(connection)
    targets = [(app, name) for app, name in manifest.migrations]
    for app, name in targets:
        if (app, name) not in executor.loader.graph.nodes:
            raise InputError(f"needs a newer Nisel than this: it has the migration {app}.{name}")
    return executor.migrate(targets).apps


def _load_tables(archive: ZipFile, manifest: Manifest, schema: Apps) -> None:
    tables = stored_models(schema)
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SET CONSTRAINTS ALL DEFERRED")  # Migrations make some immediate.
    for label, expected in manifest.rows.items():
        with archive.open(table_member(label)) as member:
            if (found := load_rows(tables[label], member)) != expected:
                raise InputError(f"is damaged: {label} has {found} rows of {expected}")
    connection.check_constraints()
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), list(tables.values())):
            cursor.execute(statement)
