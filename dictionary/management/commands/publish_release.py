from argparse import ArgumentParser
from typing import Any

from dictionary.exporting.releases import build_release, delete_release, new_release
from lexicon.commands import SiteCommand
from lexicon.progress import progress_bar


class Command(SiteCommand):
    help = "Publish a dated release in every format, with checksums and credits, at /downloads/."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--notes", default="", help="what is new, for the downloads page")

    def handle(self, *args: Any, **options: Any) -> None:
        release = new_release(notes=options["notes"])
        try:
            with progress_bar() as progress:
                build_release(release, progress)
        except BaseException:
            delete_release(release)
            raise
        self.stdout.write(f"Published release {release.version} at {release.get_absolute_url()}")
