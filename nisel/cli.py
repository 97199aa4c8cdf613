"""The `nisel` console script, which is also `manage.py`."""

import gc
import os
import sys

from django.core.exceptions import ImproperlyConfigured

from lexicon.errors import InputError
from nisel.tool_commands import WithPluginTools

# Django's own commands that open the database, and so need its folder or its tables.
_NEED_FOLDER = {"migrate", "makemigrations", "showmigrations", "dbshell", "sqlmigrate"}
_NEED_TABLES = {"createsuperuser", "changepassword", "clearsessions", "shell", "runserver"}


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "nisel.settings")
    try:
        _prepare(sys.argv[1] if len(sys.argv) > 1 else "")
        WithPluginTools(["nisel", *sys.argv[1:]]).execute()
    except (ImproperlyConfigured, InputError) as error:
        sys.exit(f"nisel: {error}")
    except KeyboardInterrupt:
        print("Interrupted.", file=sys.stderr)
        sys.exit(130)


def _prepare(command: str) -> None:
    import django

    from lexicon.database import create_data_folder, prepare_default_database

    # What is imported here lasts as long as the process, so looking for garbage in it is waste.
    gc.disable()
    django.setup()
    gc.freeze()
    gc.enable()
    if command in _NEED_FOLDER:
        create_data_folder()
    elif command in _NEED_TABLES:
        prepare_default_database()
