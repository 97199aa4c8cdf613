from argparse import ArgumentParser
from typing import Any

from dictionary.importing import Credit, import_dictionary
from lexicon import plugins
from lexicon.commands import SiteCommand
from lexicon.errors import InputError
from lexicon.progress import progress_bar


class Command(SiteCommand):
    help = (
        "Import a dictionary, word list or affix list, and print what was added, changed and "
        "skipped. It becomes visible whole or not at all, and never overwrites a moderator's edit."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        add = parser.add_argument
        add("file", metavar="FILE_OR_URL", help="a file, archive, folder, http(s) address, or -")
        formats = ", ".join(plugins.names(plugins.FORMATS))
        add("--format", help=f"when it is not detected: one of {formats} that can be read")
        add("--encoding", help="the text's encoding, when it is not detected")
        add(
            "--column",
            action="append",
            default=[],
            metavar="HEADING=COLUMN",
            help="read a table's heading as one of Nisel's columns, as in Kliem=headword",
        )
        add("--source", default="", metavar="NAME", help="the source's name (default: the file's)")
        add("--source-url", default="", metavar="URL", help="the source's web address")
        add("--licence", default="", help="the source's licence, such as 'CC BY 4.0'")
        add("--credit", default="", metavar="TEXT", help="whom to credit")

    def handle(self, *args: Any, **options: Any) -> None:
        if any("=" not in pair for pair in options["column"]):
            raise InputError("write --column as HEADING=COLUMN, such as Kliem=headword")
        credit = (options[name] for name in ("source", "source_url", "licence", "credit"))
        with progress_bar() as progress:
            report = import_dictionary(
                options["file"],
                format=options["format"],
                encoding=options["encoding"],
                columns=dict(pair.rsplit("=", 1) for pair in options["column"]),
                credit=Credit(*credit),
                progress=progress,
                warn=self.warn,
            )
        self.stdout.write("\n".join(report.lines()))
