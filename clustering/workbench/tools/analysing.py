"""What a word is made of, and where it belongs."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass
from itertools import repeat
from typing import Any

from clustering.algorithms.analysis import Analysis, analyse_word
from clustering.workbench.tools.tool import (
    Context,
    Field,
    Kind,
    Lexicon,
    Report,
    Tool,
    gettext_noop,
)
from clustering.workbench.tools.word_groups import WORD_LIST, chosen_words
from lexicon.files import Source

_MOST_SHOWN = 20
_HEADER = """word base type segmentation pattern form clitics prefixes suffixes
    pronouns negative likelihood family""".split()


@dataclass(frozen=True, slots=True)
class Description:
    """A word's analyses and published families, each with the likeliest first."""

    word: str
    analyses: list[Analysis]
    families: list[dict[str, Any]]


def describe_word(word: str, lexicon: Lexicon, *, limit: int = 3) -> Description:
    """Analyse a word by the grammar, preferring the roots that the lexicon knows."""
    candidates = analyse_word(word, limit=100)
    attested = lexicon.attested(
        {analysis.base for analysis in candidates if analysis.is_root_based}
    )
    return Description(
        word, analyse_word(word, attested=attested, limit=limit), lexicon.families(word)
    )


def _cells(analysis: Analysis) -> Iterator[object]:
    yield from (analysis.base, str(analysis.type), analysis.segmentation)
    yield from (analysis.pattern, analysis.form)
    yield from map(" ".join, (analysis.clitics, analysis.prefixes, analysis.suffixes))
    yield from (" ".join(analysis.pronouns), int(analysis.is_negative))
    yield round(analysis.likelihood, 3)


def _run(context: Context, *, words: list[str], word_list: Source | None, limit: int) -> Report:
    chosen = chosen_words(context, words, word_list)
    shown: list[Description] = []

    def rows() -> Iterator[tuple[object, ...]]:
        for done, word in enumerate(chosen):
            context.progress(done / len(chosen), gettext_noop("Analysing"))
            found = describe_word(word, context.lexicon, limit=limit)
            if done < _MOST_SHOWN:
                shown.append(found)
            family = found.families[0]["headword"] if found.families else ""
            for cells in [*map(_cells, found.analyses)] or [repeat("", len(_HEADER) - 2)]:
                yield word, *cells, family

    def details() -> dict[str, object]:
        return {"words": [asdict(found) for found in shown], "left_out": len(chosen) - len(shown)}

    return Report(_HEADER, rows(), details)


TOOL = Tool(
    title=gettext_noop("Analyse a word"),
    description=gettext_noop("See a word's likely root or stem, pattern, affixes and family."),
    fields=(
        Field(
            "words",
            Kind.WORDS,
            gettext_noop("Words"),
            gettext_noop("Such as ktibtlu or tal-ktieb."),
            positional=True,
        ),
        WORD_LIST,
        Field(
            "limit",
            Kind.INTEGER,
            gettext_noop("Most analyses of each word"),
            default=3,
            minimum=1,
            maximum=20,
        ),
    ),
    run=_run,
    quick=True,
)
