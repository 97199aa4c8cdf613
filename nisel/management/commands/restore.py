from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.db import connection

from lexicon.commands import Command as NiselCommand
from lexicon.database import create_data_folder, prepare_default_database
from lexicon.errors import InputError
from nisel.backup import restore
from nisel.contents import own_data


class Command(NiselCommand):
    help = "Bring a backup back, into either database. Stop the site first."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE", help="an archive from `backup`")
        parser.add_argument("--replace", action="store_true", help="discard what the site holds")

    def handle(self, *args: Any, file: Path, replace: bool, **options: Any) -> None:
        create_data_folder()
        if not replace and connection.introspection.table_names():
            prepare_default_database()
            if held := own_data():
                raise InputError(
                    f"the site holds more than starter data ({', '.join(held)}); "
                    "give --replace to discard it"
                )
        manifest = restore(file)
        rows, files = sum(manifest.rows.values()), len(manifest.sha256)
        self.stdout.write(f"Restored {rows:,} rows and {files:,} files from {manifest.created}.")
