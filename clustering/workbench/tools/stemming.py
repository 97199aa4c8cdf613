"""Stemming by longest match (Attard 2005, definition 3.1)."""

from collections.abc import Iterable, Iterator

from clustering.algorithms.attard.stemmer import PREFIXES, SUFFIXES, Split, Stemmer
from clustering.workbench.tools.tool import Context, Field, Kind, Report, Tool, gettext_noop
from clustering.workbench.tools.word_groups import WORD_LIST, chosen_words
from lexicon.files import Affixes, Source, read_affixes

ATTARD_AFFIXES = Affixes(PREFIXES, SUFFIXES)


def stem_words(words: Iterable[str], affixes: Affixes = ATTARD_AFFIXES) -> Iterator[Split]:
    """Take the longest suffix and prefix off each word that leave three consonants."""
    return map(Stemmer(prefixes=affixes.prefixes, suffixes=affixes.suffixes).split, words)


def _run(
    context: Context, *, words: list[str], word_list: Source | None, affixes: Source | None
) -> Report:
    chosen = chosen_words(context, words, word_list)
    known = read_affixes(affixes, **context.reading) if affixes else context.lexicon.affixes()
    if not (known.prefixes or known.suffixes):
        context.warn("the Affix table is empty, so the affixes of Attard (2005) were used")
        known = ATTARD_AFFIXES

    def rows() -> Iterator[tuple[str, ...]]:
        for done, (word, split) in enumerate(zip(chosen, stem_words(chosen, known), strict=True)):
            context.progress(done / len(chosen), gettext_noop("Stemming"))
            yield word, split.prefix, split.stem, split.suffix, "".join(split.letters)

    return Report(("word", "prefix", "stem", "suffix", "key"), rows())


TOOL = Tool(
    title=gettext_noop("Stemming"),
    description=gettext_noop("Take the longest known prefix and suffix off each word."),
    fields=(
        Field(
            "words",
            Kind.WORDS,
            gettext_noop("Words"),
            gettext_noop("Such as jiktbu informazzjoni."),
            positional=True,
        ),
        WORD_LIST,
        Field(
            "affixes",
            Kind.FILE,
            gettext_noop("File of affixes"),
            gettext_noop("Such as in- and -zzjoni, one a line. Without it, the site's are used."),
        ),
    ),
    run=_run,
    quick=True,
)
