from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from lexicon.commands import SiteCommand
from nisel.backup import back_up


class Command(SiteCommand):
    help = "Write the database and the stored files to one archive, while the site runs."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE", help="the zip archive to write")

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        manifest = back_up(file, warn=self.warn)
        rows, files = sum(manifest.rows.values()), len(manifest.sha256)
        self.stderr.write(f"Saved {rows:,} rows and {files:,} files in {file}.", str)
