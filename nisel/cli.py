"""The `nisel` console script, which is also `manage.py`."""

import gc
import os
import sys

from django.core.exceptions import ImproperlyConfigured
from django.core.management import load_command_class

from lexicon.errors import InputError
from nisel.tool_commands import WithPluginTools

# Django's own commands that open the database, and so need its folder or its tables.
_NEED_FOLDER = {"migrate", "makemigrations", "showmigrations", "dbshell", "sqlmigrate"}
_NEED_TABLES = {"createsuperuser", "changepassword", "clearsessions", "shell", "runserver"}
# These start most of a second sooner without the site's apps.
_NEED_NO_APPS = {"cluster", "score", "label_morphs"}


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "nisel.settings")
    try:
        _run(["nisel", *sys.argv[1:]])
    except (ImproperlyConfigured, InputError) as error:
        sys.exit(f"nisel: {error}")
    except KeyboardInterrupt:
        print("Interrupted.", file=sys.stderr)
        sys.exit(130)


def _run(arguments: list[str]) -> None:
    command = arguments[1] if len(arguments) > 1 else ""
    if command in _NEED_NO_APPS:
        load_command_class("clustering", command).run_from_argv(arguments)
    else:
        _prepare(command)
        WithPluginTools(arguments).execute()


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
