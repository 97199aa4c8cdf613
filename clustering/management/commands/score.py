import json
from argparse import ArgumentParser
from collections.abc import Iterator
from typing import Any

from clustering.algorithms.scoring import BCubed, Scores, score
from lexicon.commands import FileCommand
from lexicon.files import Families, atomic_output, read_families


class Command(FileCommand):
    help = "Measure clusters against gold families: B-cubed, wrong words and intact clusters."

    def add_arguments(self, parser: ArgumentParser) -> None:
        add = parser.add_argument
        add("clusters", metavar="CLUSTERS", help="a table with the columns cluster and word")
        add(
            "--gold",
            required=True,
            metavar="FAMILIES",
            help="a table with the columns word and family, and optionally type",
        )
        add("--json", action="store_true", help="write JSON instead of a table")
        add("--output", metavar="FILE", help="where to write (default: standard output)")

    def handle(self, *args: Any, **given: Any) -> None:
        clusters = read_families(given["clusters"], warn=self.warn)
        gold = read_families(given["gold"], warn=self.warn)
        types = {word.lower(): kind for word, kind in gold.types.items()}
        scores = score(_in_lower_case(clusters), _in_lower_case(gold), types)
        if scores.missing_words == scores.words:
            self.warn("no gold word is in the clusters")
        text = json.dumps(scores.as_dict(), indent=2, ensure_ascii=False)
        with atomic_output(given["output"]) as output:
            print(text if given["json"] else "\n".join(_table(scores)), file=output)


def _in_lower_case(families: Families) -> list[list[str]]:
    return [[word.lower() for word in words] for words in families.members.values()]


def _table(scores: Scores) -> Iterator[str]:
    yield f"{'B-cubed':<22}{'precision':>10}{'recall':>8}{'F':>8}{'words':>8}"
    overall = BCubed(scores.precision, scores.recall, scores.f, scores.words)
    for name, each in [("all", overall), *scores.by_type.items()]:
        yield f"{name:<22}{each.precision:10.3f}{each.recall:8.3f}{each.f:8.3f}{each.words:8}"
    yield ""
    for name, value in (
        ("gold families", scores.families),
        ("clusters", scores.clusters),
        ("correct clusters", scores.correct_clusters),
        ("exact clusters", scores.exact_clusters),
        ("single-word clusters", scores.single_word_clusters),
        ("wrong words", scores.wrong_words),
        ("missing words", scores.missing_words),
        ("intact", "n/a" if scores.intact is None else f"{scores.intact:.1%}"),
    ):
        yield f"{name:<22}{value:>10}"
