"""Create, migrate and tend the database, so that no command needs a step before it."""

from django.conf import settings
from django.core.files import locks
from django.core.management import call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor

from lexicon.errors import InputError

# The names come back quoted. The limits are wider than autovacuum's own.
_STALE_TABLES = """
    SELECT relid::regclass::text FROM pg_stat_user_tables
    WHERE current_setting('autovacuum') = 'off' AND pg_table_is_visible(relid)
      AND n_mod_since_analyze > 500 + n_live_tup / 2
"""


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


def refresh_stale_statistics() -> None:
    """Stand in for a PostgreSQL whose autovacuum is off. Unmeasured tables get ruinous plans."""
    if connection.vendor != "postgresql":
        return
    with connection.cursor() as cursor:
        cursor.execute(_STALE_TABLES)
        if tables := [name for (name,) in cursor.fetchall()]:
            cursor.execute(f"ANALYZE (SKIP_LOCKED) {', '.join(tables)}")
