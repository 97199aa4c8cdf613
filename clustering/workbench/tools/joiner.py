"""Many files into one word list (Attard 2005, section 3.2.2)."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import chain, islice

from clustering.workbench.tools.rewriting import OLD_FONT, Rewriter, parse_rules, read_rules
from clustering.workbench.tools.tool import FILES, Context, Field, Kind, Report, Tool, gettext_noop
from lexicon.errors import InputError
from lexicon.files import Source, source_name
from lexicon.files.damage import OLD_FONT_WARNING
from lexicon.maltese import collation_key, count_words, prepare_blocks, words, words_in

PREVIEW_LINES = 200
_PREVIEW_CHARACTERS = 2_000


def join_words(
    lines: Iterable[str], rewrite: Rewriter, *, repeats: bool = False, keep_case: bool = False
) -> Iterator[str]:
    """Yield each word once in Maltese order, or with ``repeats`` all of them as they come."""
    rewritten = map(rewrite, lines)
    spell = str if keep_case else str.lower
    if repeats:
        chunks = chain.from_iterable(block.split() for block in prepare_blocks(rewritten))
        return map(spell, chain.from_iterable(map(lru_cache(1 << 16)(words_in), chunks)))
    return iter(sorted(set(map(spell, count_words(rewritten))), key=collation_key))


def preview_rules(lines: Iterable[str], rewrite: Rewriter) -> Iterator[tuple[str, str]]:
    """Yield the first lines as they stand, each beside the words that it would give."""
    for line in islice(filter(str.strip, lines), PREVIEW_LINES):
        start = line[:_PREVIEW_CHARACTERS]
        yield start, " ".join(words(rewrite(start)))


def _run(
    context: Context,
    *,
    files: list[Source],
    rule: list[str],
    rules: Source | None,
    old_font: bool,
    repeats: bool,
    keep_case: bool,
    preview: bool,
) -> Report:
    chosen = parse_rules(rule, "rules") + (read_rules(rules, **context.reading) if rules else [])
    if rules and not chosen:
        raise InputError("holds no rules", source_name(rules))
    if old_font:
        chosen += OLD_FONT
        warn = context.warn
        context = replace(
            context, warn=lambda text: None if OLD_FONT_WARNING in text else warn(text)
        )
    rewrite = Rewriter(chosen)
    lines = context.lines(files)

    def details() -> dict[str, object]:
        return {"uses": [(used.old, used.new, count) for used, count in rewrite.uses.items()]}

    if preview:
        return Report(("text", "words"), preview_rules(lines, rewrite), details)
    joined = join_words(lines, rewrite, repeats=repeats, keep_case=keep_case)
    return Report(("word",), zip(joined), details, bare=True)


TOOL = Tool(
    title=gettext_noop("File joiner"),
    description=gettext_noop("Turn many files into one word list, repairing them on the way."),
    fields=(
        FILES,
        Field(
            "rule",
            Kind.LINES,
            gettext_noop("Rewrite rules"),
            gettext_noop("One a line, such as gh -> għ. For a whole word, write <hobz> -> ħobż."),
        ),
        Field(
            "rules",
            Kind.FILE,
            gettext_noop("File of rules"),
            gettext_noop("Lines like those above, or a table with the columns from and to."),
        ),
        Field("old_font", Kind.SWITCH, gettext_noop("Read the signs ` [ ] \\ as ċ ġ ħ ż")),
        Field("repeats", Kind.SWITCH, gettext_noop("Keep repeated words, in the text's order")),
        Field("keep_case", Kind.SWITCH, gettext_noop("Keep capitals")),
        Field("preview", Kind.SWITCH, gettext_noop("Only preview the first lines")),
    ),
    run=_run,
)
