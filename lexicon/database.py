"""Create and migrate the database, so that no command needs a step before it."""

from django.conf import settings
from django.core.files import locks
from django.core.management import call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor

from lexicon.errors import InputError


def create_data_folder() -> None:
    settings.NISEL_DATA_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)


def has_pending_migrations() -> bool:
    executor = MigrationExecutor(connection)
    return bool(executor.migration_plan(executor.loader.graph.leaf_nodes()))


def migrate() -> None:
    """Apply what is pending. Processes that start together take turns."""
    create_data_folder()
    with (settings.NISEL_DATA_DIR / "migrate.lock").open("w") as lock:
        locks.lock(lock, locks.LOCK_EX)
        if has_pending_migrations():
            call_command("migrate", interactive=False, verbosity=0, skip_checks=True)


def prepare_default_database() -> None:
    """Migrate SQLite or an empty database. Upgrading a shared one is its keeper's decision."""
    if connection.vendor == "sqlite" or not connection.introspection.table_names():
        migrate()
    elif has_pending_migrations():
        raise InputError("the database is from an older version: back it up, then `nisel migrate`")
