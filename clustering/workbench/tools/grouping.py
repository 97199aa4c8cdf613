"""Cluster a word list for editing, and the cluster editor as a command."""

from collections.abc import Iterable, Mapping

from clustering.workbench.tools import editing
from clustering.workbench.tools.editing import Group, Pick
from clustering.workbench.tools.tool import Context, Field, Kind, Report, Tool
from lexicon.errors import InputError
from lexicon.files import Source, checked_word
from lexicon.progress import Progress, silent


def group_words(
    words: Mapping[str, int] | Iterable[str], *, method: str, progress: Progress = silent
) -> list[Group]:
    """Sort words into families with a clustering method."""
    # These bring in SciPy, which listing the tools should not wait for.
    from clustering.algorithms.options import Options
    from clustering.algorithms.pipeline import cluster_words

    families = cluster_words(words, Options(method=method), progress=progress).families
    return [
        editing.with_words(
            Group(number, family.headword, (), family.base if len(family.words) > 1 else ""),
            family.words,
        )
        for number, family in enumerate(families, 1)
    ]


def _picks(groups: list[Group], text: str) -> list[Pick]:
    picks = []
    for word in text.replace(",", " ").split():
        family = editing.family_of(groups, word)
        spelt = next(each for each in family.words if each.lower() == checked_word(word).lower())
        picks.append((family.number, spelt))
    return picks


def _run(
    context: Context,
    *,
    file: Source,
    add: list[str],
    separate: list[str],
    move: list[str],
    headword: list[str],
    remove: list[str],
    propose_as: str,
) -> Report:
    groups = editing.add(editing.read_groups(file, **context.reading), add)
    for words in separate:
        groups = editing.separate(groups, _picks(groups, words))
    for order in move:
        words, sign, target = order.partition("=")
        if not sign:
            raise InputError(f"write a move as WORD=TARGET, not {order[:40]}")
        number = editing.family_of(groups, target).number
        groups = editing.move(groups, _picks(groups, words), number)
    for words in headword:
        groups = editing.make_headwords(groups, _picks(groups, words))
    for words in remove:
        groups = editing.remove(groups, _picks(groups, words))
    note = context.lexicon.propose_families(groups, email=propose_as) if propose_as else ""
    return Report(editing.HEADER, editing.group_rows(groups), note=note)


TOOL = Tool(
    title="Cluster editor",
    description=(
        "Edit a table of families, such as cluster writes, and write it again. "
        "The edits apply in the order in which they are listed here."
    ),
    fields=(
        Field("file", Kind.FILE, "The families", required=True, positional=True),
        Field("add", Kind.LINES, "A word to add, as a family of its own"),
        Field("separate", Kind.LINES, "Words, with commas between them, to make a new family of"),
        Field("move", Kind.LINES, "kotba,kittieb=kiteb moves two words to the family of kiteb"),
        Field("headword", Kind.LINES, "A word to put at the head of its family"),
        Field("remove", Kind.LINES, "Words to take out"),
        Field("propose_as", Kind.TEXT, "Post the result as amendments by this e-mail's account"),
    ),
    run=_run,
    # Its page is written by hand.
    has_page=False,
)
