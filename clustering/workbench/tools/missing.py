"""The frequent words of a text that the dictionary lacks."""

from collections.abc import Callable, Collection, Iterable

from clustering.workbench.tools.tool import FILES, Context, Field, Kind, Report, Tool, gettext_noop
from lexicon.files import Source
from lexicon.maltese import collation_key

NEW_WORD = gettext_noop("new word")
NO_ENTRY = gettext_noop("no entry")


def frequent_words(lines: Iterable[str], *, min_count: int) -> dict[str, int]:
    """Count a text's words, without names, numbers, foreign words or glued articles."""
    # These bring in SciPy, which listing the tools should not wait for.
    from clustering.algorithms.counting import count_text
    from clustering.algorithms.options import FILTERS, Options
    from clustering.algorithms.vocabulary import select_vocabulary

    options = Options(min_count=min_count, filters=frozenset(FILTERS) - {"function"})
    vocabulary = select_vocabulary(count_text(lines), options)
    return dict(zip(vocabulary.words, vocabulary.frequencies.tolist(), strict=True))


def missing_words(
    lines: Iterable[str], described: Callable[[Collection[str]], set[str]], *, min_count: int = 3
) -> list[tuple[str, int]]:
    """List the words that ``described`` does not pick, most frequent first."""
    counts = frequent_words(lines, min_count=min_count)
    candidates = {word for word in counts if len(word) > 1}
    lacking = candidates - described(candidates)
    ranked = sorted(lacking, key=lambda word: (-counts[word], collation_key(word)))
    return [(word, counts[word]) for word in ranked]


def _run(context: Context, *, files: list[Source], min_count: int) -> Report:
    found = missing_words(context.lines(files), context.lexicon.described, min_count=min_count)
    listed = context.lexicon.listed([word for word, _ in found])
    rows = ((word, count, NO_ENTRY if word in listed else NEW_WORD) for word, count in found)
    return Report(("word", "count", "status"), rows)


TOOL = Tool(
    title=gettext_noop("Missing words"),
    description=gettext_noop("List the frequent words of a text that the dictionary lacks."),
    fields=(
        FILES,
        Field("min_count", Kind.INTEGER, gettext_noop("Least count"), default=3, minimum=1),
    ),
    run=_run,
)
