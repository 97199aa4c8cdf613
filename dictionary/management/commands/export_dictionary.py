from argparse import ArgumentParser
from typing import Any

from dictionary.exporting import export_dictionary
from lexicon.commands import SiteCommand
from lexicon.progress import progress_bar


class Command(SiteCommand):
    help = "Write the published lexicon to a file. Only jsonl holds everything."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--format",
            required=True,
            help="jsonl, csv, lift, tei, stardict, hunspell, text, words, or a plug-in's format",
        )
        parser.add_argument(
            "--output",
            metavar="FILE",
            help="where to write (default: standard output). StarDict and Hunspell come as a zip "
            "archive, or as separate files if FILE is a folder or ends in .ifo or .dic",
        )

    def handle(self, *args: Any, **options: Any) -> None:
        with progress_bar() as progress:
            paths = export_dictionary(
                options["output"], format=options["format"], progress=progress
            )
        if len(paths) > 1:
            self.stderr.write(f"Wrote {', '.join(map(str, paths))}", str)
