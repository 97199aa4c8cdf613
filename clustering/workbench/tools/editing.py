"""Families under a linguist's hand: the cluster editor's moves, and the file that it saves."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from lexicon.errors import InputError
from lexicon.files import Source, Warn, checked_word, read_table, source_name
from lexicon.files.families import FAMILY_ALIASES
from lexicon.maltese import collation_key

HEADER = ("cluster", "headword", "word", "base")
# A word, with the number of the family that it is taken from.
Pick = tuple[int, str]


@dataclass(frozen=True, slots=True)
class Group:
    """A family in the making. ``base`` is its root (``k-t-b``), its stem, or empty."""

    number: int
    headword: str
    words: tuple[str, ...]
    base: str = ""


def read_groups(source: Source, *, encoding: str | None, warn: Warn) -> list[Group]:
    """Read what the editor or ``nisel cluster`` saved, or any table of families."""
    groups: dict[str, Group] = {}
    words: dict[str, set[str]] = {}
    columns = ("word", "family"), ("headword", "base")
    rows = read_table(
        source, *columns, aliases=FAMILY_ALIASES, labels=["family"], encoding=encoding, warn=warn
    )
    for row in rows:
        family, word = row.word("family"), row.word("word")
        headword, base = (checked_word(row[name], row.source, row.line) for name in columns[1])
        groups.setdefault(family, Group(len(groups) + 1, headword or family, (), base))
        words.setdefault(family, set()).add(word)
    if not groups:
        raise InputError("has a header but no families", source_name(source))
    return [with_words(group, words[family]) for family, group in groups.items()]


def group_rows(groups: Iterable[Group]) -> Iterator[tuple[object, ...]]:
    for number, group in enumerate(groups, 1):
        yield from ((number, group.headword, word, group.base) for word in group.words)


def with_words(group: Group, words: Iterable[str]) -> Group:
    """Give a family other words. If it loses its headword, the shortest word takes over."""
    ordered = sorted(set(words), key=collation_key)
    headword = group.headword if group.headword in ordered else min(ordered, key=len, default="")
    ordered.sort(key=lambda word: word != headword)
    return replace(group, headword=headword, words=tuple(ordered))


def family_of(groups: Iterable[Group], word: str) -> Group:
    """Find a word's family, preferring the one that it heads."""
    wanted = checked_word(word).lower()
    holding = [group for group in groups if wanted in map(str.lower, group.words)]
    if not holding:
        raise InputError(f"{wanted} is in no family")
    return max(holding, key=lambda group: group.headword.lower() == wanted)


def move(groups: Sequence[Group], picks: Collection[Pick], target: int) -> list[Group]:
    """Move words into the family with a number. A family that is left empty disappears."""
    if target not in {group.number for group in groups}:
        raise InputError("that family no longer exists")
    arriving = [word for _, word in picks]
    moved = (
        with_words(group, [*group.words, *arriving]) if group.number == target else group
        for group in _without(groups, picks, sparing=target)
    )
    return [group for group in moved if group.words]


def separate(groups: Sequence[Group], picks: Collection[Pick]) -> list[Group]:
    """Make a new family of some words, beside the first one that they leave."""
    sources = {number for number, _ in picks}
    place = next((at for at, group in enumerate(groups, 1) if group.number in sources), 0)
    new = Group(_next_number(groups), "", ())
    return move([*groups[:place], new, *groups[place:]], picks, new.number)


def remove(groups: Sequence[Group], picks: Collection[Pick]) -> list[Group]:
    return [group for group in _without(groups, picks) if group.words]


def add(groups: Sequence[Group], words: Iterable[str]) -> list[Group]:
    """Put each word that is new into a family of its own, at the front."""
    present = {word for group in groups for word in group.words}
    new = [word for word in dict.fromkeys(map(checked_word, words)) if word and word not in present]
    numbered = enumerate(new, _next_number(groups))
    return [*(Group(number, word, (word,)) for number, word in numbered), *groups]


def make_headwords(groups: Sequence[Group], picks: Collection[Pick]) -> list[Group]:
    _require_present(groups, picks)
    heads = dict(picks)
    if len(heads) < len(picks):
        raise InputError("a family has only one headword")
    return [
        with_words(replace(group, headword=heads[group.number]), group.words)
        if group.number in heads
        else group
        for group in groups
    ]


def set_base(groups: Sequence[Group], picks: Collection[Pick], base: str) -> list[Group]:
    """Name the root or stem of the picked words' families."""
    _require_present(groups, picks)
    chosen, text = dict(picks), checked_word(base).lower()
    return [replace(group, base=text) if group.number in chosen else group for group in groups]


def _next_number(groups: Iterable[Group]) -> int:
    return max((group.number for group in groups), default=0) + 1


def _require_present(groups: Sequence[Group], picks: Collection[Pick]) -> None:
    if not picks:
        raise InputError("choose some words first")
    members = {group.number: group.words for group in groups}
    for number, word in picks:
        if word not in members.get(number, ()):
            raise InputError(f"{word[:40]} is no longer in that family")


def _without(groups: Sequence[Group], picks: Collection[Pick], sparing: int = 0) -> list[Group]:
    _require_present(groups, picks)
    leaving = set(picks)
    sources = {number for number, _ in picks} - {sparing}
    return [
        with_words(group, (word for word in group.words if (group.number, word) not in leaving))
        if group.number in sources
        else group
        for group in groups
    ]
