import json
from argparse import ArgumentParser
from typing import Any

from django.utils import translation

from evaluation.reporting.tables import report_tables
from evaluation.reporting.typesetting import as_latex, as_text
from evaluation.statistics.agreement import agreement_by_group
from evaluation.statistics.comparison import compare_runs
from evaluation.statistics.figures import figures
from evaluation.statistics.judgement_file import read_judgements
from evaluation.statistics.outliers import THRESHOLD
from lexicon.commands import FileCommand
from lexicon.errors import InputError
from lexicon.files import atomic_output, source_name


class Command(FileCommand):
    help = (
        "Measure how far annotators agree: Krippendorff's alpha with and without outliers, "
        "Spearman's correlation, and the other figures of a study's report."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "file",
            metavar="FILE",
            help="a table with the columns annotator, cluster, word, kept (1, 0, or empty for "
            "“don't know”) and rating (1, very good, to 5), and optionally group (expert, crowd "
            "or test), type, added and run; - is standard input",
        )
        form = parser.add_mutually_exclusive_group()
        form.add_argument("--json", action="store_true", help="write JSON, with every cluster")
        form.add_argument("--latex", action="store_true", help="write the tables as LaTeX")
        parser.add_argument(
            "--outlier-threshold",
            type=float,
            default=THRESHOLD,
            metavar="X",
            help="an outlier's alpha with every other annotator is below this (default: 0.4)",
        )
        parser.add_argument("--encoding", help="the file's encoding, if it is detected wrongly")
        parser.add_argument("--output", metavar="FILE", help="write here, not to standard output")

    def handle(self, *args: Any, **options: Any) -> None:
        threshold = options["outlier_threshold"]
        if not -1 <= threshold <= 1:
            raise InputError("--outlier-threshold must be between -1 and 1")
        judgements = read_judgements(options["file"], encoding=options["encoding"], warn=self.warn)
        if not len(judgements):
            self.warn(f"{source_name(options['file'])}: no row has a decision or a rating")
        if options["json"]:
            found = figures(judgements, threshold)
            text = json.dumps(found, ensure_ascii=False, indent=2, allow_nan=False) + "\n"
        else:
            with translation.override("en"):
                groups = agreement_by_group(judgements, threshold)
                tables = report_tables(groups, compare_runs(judgements))
                text = "\n".join(map(as_latex if options["latex"] else as_text, tables))
        with atomic_output(options["output"]) as output:
            output.write(text)
