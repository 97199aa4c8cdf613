from typing import Any

from lexicon.commands import SiteCommand
from nisel.starter import remove_starter_data


class Command(SiteCommand):
    help = "Remove the starter entries, families, sample text, run and study, for good."

    def handle(self, *args: Any, **options: Any) -> None:
        remove_starter_data()
        self.stdout.write("The starter data is gone, and will not be loaded again.")
