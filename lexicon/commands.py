"""The two kinds of `nisel` command. Both report bad input as one line and a non-zero exit."""

from typing import Any

from django.core.management.base import BaseCommand, CommandError
from django.db import DatabaseError, OperationalError

from lexicon.database import prepare_default_database
from lexicon.errors import InputError, is_disk_full


class Command(BaseCommand):
    requires_system_checks = []
    suppressed_base_arguments = {
        "--version",
        "--settings",
        "--pythonpath",
        "--no-color",
        "--force-color",
        "--verbosity",
    }

    def execute(self, *args: Any, **options: Any) -> str | None:
        try:
            self.prepare()
            return super().execute(*args, **options)
        except InputError as error:
            raise CommandError(str(error)) from error
        except BrokenPipeError:
            raise SystemExit(141) from None  # The reader had enough, as `| head` does.
        except OSError as error:
            place = f"{error.filename}: " if error.filename else ""
            raise CommandError(f"{place}{error.strerror or error}") from error
        except OperationalError as error:
            raise CommandError(f"the database failed: {' '.join(str(error).split())}") from error
        except DatabaseError as error:
            if not is_disk_full(error):
                raise
            raise CommandError("the database failed: its disk is full") from error

    def prepare(self) -> None:
        """Make ready whatever the command needs."""

    def warn(self, message: str) -> None:
        self.stderr.write(f"Warning: {message}", self.style.WARNING)


class FileCommand(Command):
    """Turns files into files, with no database and no worker."""


class SiteCommand(Command):
    """Uses the database, and creates the default one on first use."""

    def prepare(self) -> None:
        prepare_default_database()
