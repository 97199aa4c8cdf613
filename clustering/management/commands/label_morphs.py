from argparse import ArgumentParser, ArgumentTypeError
from typing import Any

from clustering.algorithms.morphs.segmented import Segmented, read_line, write_line
from lexicon.commands import FileCommand
from lexicon.errors import InputError
from lexicon.files import atomic_output, read_lines, source_name
from lexicon.progress import progress_bar


class Command(FileCommand):
    help = (
        "Label the affixes of segmented text by their function: ceza+lan+dır becomes "
        "ceza+lan/12+dır/7. The stem is the first morph, or is in brackets: j+[iktb]+u."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        add = parser.add_argument
        add("file", metavar="FILE", help="segmented text, or - for standard input")
        add("--output", metavar="FILE", help="where to write (default: standard output)")
        add(
            "--method",
            default="allomorphs",
            metavar="M",
            help="allomorphs, which learns the letters that alternate (default), "
            "or paper, as Can and Manandhar published it",
        )
        add("--clusters", type=int, metavar="N", help="how many labels (default: chosen)")
        add(
            "--weight",
            type=_weight,
            action="append",
            default=[],
            dest="weights",
            metavar="FEATURE=X",
            help="with --method paper, weigh morph, previous, following, stem, previous_word, "
            "following_word, position or length; may be repeated",
        )
        add("--encoding", help="the encoding of the input, if it is not detected rightly")

    def handle(self, *args: Any, file: str, clusters: int | None, **given: Any) -> None:
        # Imported here, so that --help does not wait for SciPy.
        from clustering.algorithms.morphs.labelling import label_morphs

        name = source_name(file)
        with atomic_output(given["output"]) as output:
            lines = list(read_lines(file, encoding=given["encoding"], warn=self.warn))
            words = [_words(line, name, number) for number, line in enumerate(lines, 1)]
            if not any(len(word.morphs) > 1 for line in words for word in line):
                raise InputError("no word has an affix; join morphs with +, as in ev+ler", name)
            with progress_bar() as progress:
                labelling = label_morphs(
                    words,
                    method=given["method"],
                    clusters=clusters,
                    weights=dict(given["weights"]),
                    progress=progress,
                )
            output.writelines(f"{write_line(line, labelling.label_of)}\n" for line in lines)
        count = len(labelling.groups())
        if clusters and count < clusters:
            self.warn(f"the affixes can be told apart in only {count} ways, not {clusters}")
        self.stderr.write(f"Labels: {count:,}.", str)


def _words(line: str, name: str, number: int) -> list[Segmented]:
    try:
        return [token.word for token in read_line(line)]
    except InputError as error:
        raise InputError(error.cause, name, number) from error


def _weight(text: str) -> tuple[str, float]:
    name, _, value = text.partition("=")
    try:
        return name.strip().replace("-", "_"), float(value)
    except ValueError:
        raise ArgumentTypeError(f"{text!r} is not a feature, = and a number") from None
