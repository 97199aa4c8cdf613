import os
from argparse import ArgumentParser, ArgumentTypeError
from collections import Counter
from itertools import chain
from typing import Any

from clustering.algorithms.families import NoWordsError, Result
from clustering.algorithms.options import DEFAULT_METHOD, DEFAULT_MIN_COUNT, FILTERS, Options
from clustering.algorithms.result_table import write_families
from lexicon import plugins
from lexicon.commands import FileCommand
from lexicon.errors import InputError
from lexicon.files import atomic_output, read_affixes, read_families, read_lines, read_word_list
from lexicon.progress import progress_bar

# More workers than this wait for the one process that reads the text, and only cost memory.
_MOST_WORKERS_BY_DEFAULT = 8


class Command(FileCommand):
    help = "Find the word families in running text or in a word list, and write them as a TSV."

    def add_arguments(self, parser: ArgumentParser) -> None:
        add = parser.add_argument
        add("files", nargs="+", metavar="FILE", help="a file, a folder, or - for standard input")
        add("--output", metavar="FILE", help="where to write (default: standard output)")
        add(
            "--method",
            default=DEFAULT_METHOD,
            help=f"{', '.join(plugins.names(plugins.METHODS))} (default: %(default)s)",
        )
        add("--words", action="store_true", help="the input is a word list, not running text")
        add(
            "--min-count",
            type=int,
            metavar="N",
            help=f"leave out rarer words (default: {DEFAULT_MIN_COUNT}, or 1 with --words)",
        )
        add("--threshold", type=float, metavar="X", help="how alike words must be to be joined")
        add("--seed", type=int, default=0, metavar="N", help="the random seed (default: 0)")
        add(
            "--known",
            metavar="FAMILIES",
            help="a table with the columns word and family: families to keep and to learn from",
        )
        add("--affixes", metavar="FILE", help="prefixes (in-) and suffixes (-joni), one a line")
        add(
            "--filters",
            type=_filters,
            metavar="LIST",
            help=f"words to leave out: none, or any of {','.join(FILTERS)} "
            "(default: all, or none with --words)",
        )
        add(
            "--set",
            type=_parameter,
            action="append",
            default=[],
            dest="parameters",
            metavar="NAME=X",
            help="set one of the method's own parameters; may be repeated",
        )
        add("--encoding", help="the encoding of the input, if it is not detected rightly")
        add(
            "--workers",
            type=int,
            default=min(_usable_cores(), _MOST_WORKERS_BY_DEFAULT),
            metavar="N",
            help="processes to use, which never changes the result (default: one for each core)",
        )

    def handle(self, *args: Any, **given: Any) -> None:
        if not 1 <= given["workers"] <= 256:
            raise InputError(f"--workers must be from 1 to 256, not {given['workers']}")
        options = self._options(given)
        # Opened first, so that a place that cannot be written is found before the long work.
        with atomic_output(given["output"]) as output:
            try:
                result = self._cluster(given, options)
            except NoWordsError as error:
                raise InputError(error.cause, ", ".join(given["files"])) from error
            write_families(output, result.families)
        self._report(result)

    def _options(self, given: dict[str, Any]) -> Options:
        known = read_families(given["known"], warn=self.warn).members if given["known"] else {}
        affixes = read_affixes(given["affixes"], warn=self.warn) if given["affixes"] else None
        return Options(
            method=given["method"],
            min_count=given["min_count"],
            threshold=given["threshold"],
            seed=given["seed"],
            filters=given["filters"],
            known=tuple(map(tuple, known.values())),
            prefixes=affixes.prefixes if affixes else None,
            suffixes=affixes.suffixes if affixes else None,
            parameters=dict(given["parameters"]),
        )

    def _cluster(self, given: dict[str, Any], options: Options) -> Result:
        # Imported here, so that --help does not wait for SciPy.
        from clustering.algorithms.pipeline import cluster_text, cluster_words

        files, encoding, workers = given["files"], given["encoding"], given["workers"]
        with progress_bar() as progress:
            if given["words"]:
                words: Counter[str] = Counter()
                for file in files:
                    words.update(read_word_list(file, encoding=encoding, warn=self.warn))
                return cluster_words(words, options, workers=workers, progress=progress)
            texts = (read_lines(file, encoding=encoding, warn=self.warn) for file in files)
            lines = chain.from_iterable(texts)
            return cluster_text(lines, options, workers=workers, progress=progress)

    def _report(self, result: Result) -> None:
        removed = ", ".join(f"{name} {number:,}" for name, number in result.removed.items())
        lines = [f"{result.tokens:,} tokens, {result.words:,} words kept (left out: {removed})"]
        for stage in result.stages:
            clusters = "" if stage.clusters is None else f"{stage.clusters:>9,} clusters"
            lines.append(f"  {stage.name:<30}{stage.seconds:7.2f} s{clusters}")
        alone = sum(len(family.members) == 1 for family in result.families)
        lines.append(f"Families: {len(result.families) - alone:,}. Words left alone: {alone:,}.")
        self.stderr.write("\n".join(lines), str)
        for warning in result.warnings:
            self.warn(warning)


def _usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _filters(text: str) -> frozenset[str]:
    return frozenset(text.replace(",", " ").split()) - {"none"}


def _parameter(text: str) -> tuple[str, float]:
    name, _, value = text.partition("=")
    try:
        return name.strip().replace("-", "_"), float(value)
    except ValueError:
        raise ArgumentTypeError(f"{text!r} is not a name, = and a number") from None
