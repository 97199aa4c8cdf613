"""Affix discovery, by Harris's successor counts or by Keshava and Pitler's scores."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from clustering.algorithms.segmentation import affixes as keshava_pitler
from clustering.workbench.tools.missing import frequent_words
from clustering.workbench.tools.tool import FILES, Context, Field, Kind, Report, Tool, gettext_noop
from lexicon.files import Source, read_word_list
from lexicon.maltese import letters
from lexicon.progress import Progress, part_of, silent

PREFIX, SUFFIX = "prefix", "suffix"
# Nearly any letter can follow a word's first one or two, which says nothing of morphemes.
SHORTEST_STEM = 3
_EXAMPLES = 5

Letters = tuple[str, ...]


@dataclass(frozen=True, slots=True)
class FoundAffix:
    """``words`` counts the distinct words that show it; ``examples`` are the commonest, cut."""

    text: str
    position: str
    words: int
    score: int
    examples: tuple[str, ...]

    def __str__(self) -> str:
        return f"{self.text}-" if self.position == PREFIX else f"-{self.text}"


def successor_counts(spellings: set[Letters]) -> Counter[Letters]:
    """Count the different letters after each beginning. The end of a word counts as one."""
    nodes = {path[:depth] for path in spellings for depth in range(1, len(path) + 1)}
    return Counter(node[:-1] for node in nodes) + Counter(spellings)


def harris_affixes(frequencies: Mapping[str, int], position: str) -> list[FoundAffix]:
    """Cut words where the successor count peaks (Harris 1955), backwards for prefixes.

    As in Attard (2005, 3.2.2), an affix is kept when more words show it than the average one.
    """
    direction = -1 if position == PREFIX else 1
    spelt = {tuple(letters(word))[::direction]: word for word in frequencies}
    successors = successor_counts(set(spelt))
    showing = defaultdict(list)
    for path, word in spelt.items():
        counts = [successors[path[:depth]] for depth in range(len(path) + 1)]
        for cut in range(SHORTEST_STEM, len(path)):
            if counts[cut - 1] < counts[cut] >= counts[cut + 1]:
                showing["".join(path[cut:][::direction])].append(word)
    average = sum(map(len, showing.values())) / max(len(showing), 1)
    found = []
    for text, words in showing.items():
        if len(words) > average:
            commonest = sorted(words, key=lambda word: (-frequencies[word], word))[:_EXAMPLES]
            examples = tuple(_cut(word, text, position) for word in commonest)
            found.append(FoundAffix(text, position, len(words), len(words), examples))
    return sorted(found, key=lambda affix: (-affix.words, affix.text))


def keshava_pitler_affixes(frequencies: Mapping[str, int], position: str) -> list[FoundAffix]:
    """List the affixes that the ``segmentation`` method would start from."""
    if position == PREFIX:
        ranked, most = keshava_pitler.score_prefixes(frequencies), keshava_pitler.MOST_PREFIXES
    else:
        ranked, most = keshava_pitler.score_suffixes(frequencies), keshava_pitler.MOST_SUFFIXES
    return [
        FoundAffix(
            affix.text,
            position,
            affix.words,
            affix.score,
            tuple(_cut(word, affix.text, position) for word in affix.examples),
        )
        for affix in keshava_pitler.best(ranked, most)
    ]


METHODS = {"keshava-pitler": keshava_pitler_affixes, "harris": harris_affixes}


def find_affixes(
    frequencies: Mapping[str, int], *, method: str = "keshava-pitler", progress: Progress = silent
) -> list[FoundAffix]:
    """Find the suffixes and prefixes of some lower-case words, the highest score first."""
    found = []
    for done, position in enumerate((SUFFIX, PREFIX)):
        progress(done / 2, gettext_noop("Finding affixes"))
        found += METHODS[method](frequencies, position)
    return sorted(found, key=lambda affix: -affix.score)


def _cut(word: str, affix: str, position: str) -> str:
    at = len(affix) if position == PREFIX else len(word) - len(affix)
    return f"{word[:at]}·{word[at:]}"


def _frequencies(context: Context, files: list[Source], words: bool, least: int) -> dict[str, int]:
    if not words:
        return frequent_words(context.lines(files), min_count=least)
    counts: Counter[str] = Counter()
    for file in files:
        for word, count in read_word_list(file, **context.reading).items():
            counts[word.lower()] += count
    return {word: count for word, count in counts.items() if count >= least or least == 1}


def _run(
    context: Context, *, files: list[Source], words: bool, method: str, min_count: int
) -> Report:
    reading = replace(context, progress=part_of(context.progress, 0, 0.7))
    frequencies = _frequencies(reading, files, words, min_count)
    found = find_affixes(frequencies, method=method, progress=part_of(context.progress, 0.7, 1))
    if not found:
        context.warn("no affix stands out; it takes some hundreds of different words")

    def rows() -> Iterator[tuple[object, ...]]:
        for affix in found:
            yield affix.text, affix.position, affix.words, affix.score, ", ".join(affix.examples)

    return Report(("affix", "kind", "words", "score", "examples"), rows())


TOOL = Tool(
    title=gettext_noop("Affix discovery"),
    description=gettext_noop("Find the prefixes and suffixes that a text or word list shows."),
    fields=(
        FILES,
        Field("words", Kind.SWITCH, gettext_noop("This is a word list, not running text")),
        Field(
            "method",
            Kind.CHOICE,
            gettext_noop("Method"),
            default="keshava-pitler",
            choices={
                "keshava-pitler": gettext_noop(
                    "Endings that follow whole words (Keshava and Pitler)"
                ),
                "harris": gettext_noop("Peaks in the number of next letters (Harris)"),
            },
        ),
        Field("min_count", Kind.INTEGER, gettext_noop("Least count"), default=1, minimum=1),
    ),
    run=_run,
)
