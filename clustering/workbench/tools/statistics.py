"""Word and letter frequencies (Attard 2005, section 3.2.2)."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping

from clustering.workbench.tools.tool import FILES, Context, Field, Kind, Report, Tool, gettext_noop
from lexicon.errors import InputError
from lexicon.files import Source, source_name
from lexicon.maltese import collation_key, count_words, letters

# Any word is capitalised now and then; a name is hardly ever in lower case.
_LEAST_LOWER_CASE = 0.05
_CURVE_STEP = 1.15


def word_frequencies(lines: Iterable[str], *, keep_case: bool = False) -> list[tuple[str, int]]:
    """Count running text: the most frequent word first, and ties in Maltese order.

    Capitals make no separate word. A word is shown in lower case, unless it is a name.
    """
    counts = count_words(lines)
    return _ranked(counts if keep_case else _merge_cases(counts))


def letter_frequencies(words: Iterable[tuple[str, int]]) -> list[tuple[str, int]]:
    """Count the letters of counted words, with għ and ie as one letter each."""
    counts: Counter[str] = Counter()
    for word, count in words:
        for letter in letters(word.lower()):
            counts[letter] += count
    return _ranked({letter: count for letter, count in counts.items() if letter.isalpha()})


def with_percentages(counted: list[tuple[str, int]]) -> Iterator[tuple[str, int, str]]:
    total = sum(count for _, count in counted)
    return ((item, count, f"{100 * count / total:.6f}") for item, count in counted)


def rank_curve(counted: list[tuple[str, int]]) -> list[tuple[int, int]]:
    """Sample (rank, count) evenly on a logarithmic scale, keeping the first and last rank."""
    ranks = [1]
    while ranks[-1] < len(counted):
        ranks.append(min(int(ranks[-1] * _CURVE_STEP) + 1, len(counted)))
    return [(rank, counted[rank - 1][1]) for rank in ranks]


def _ranked(counts: Mapping[str, int]) -> list[tuple[str, int]]:
    return sorted(counts.items(), key=lambda item: (-item[1], collation_key(item[0])))


def _merge_cases(counts: Mapping[str, int]) -> dict[str, int]:
    merged = {}
    capitalised = defaultdict(list)
    for written, count in counts.items():
        if (lower := written.lower()) == written:
            merged[written] = count
        else:
            capitalised[lower].append(written)
    for lower, forms in capitalised.items():
        plain = merged.pop(lower, 0)
        total = plain + sum(map(counts.__getitem__, forms))
        is_name = plain < _LEAST_LOWER_CASE * total
        merged[max(forms, key=lambda form: (counts[form], form)) if is_name else lower] = total
    return merged


def _run(context: Context, *, files: list[Source], keep_case: bool, by_letter: bool) -> Report:
    words = word_frequencies(context.lines(files), keep_case=keep_case)
    if not words:
        raise InputError("no words were found", ", ".join(map(source_name, files[:3])))
    header = ("letter" if by_letter else "word", "count", "percent")
    listed = letter_frequencies(words) if by_letter else words
    return Report(header, with_percentages(listed), lambda: _summary(words))


def _summary(words: list[tuple[str, int]]) -> dict[str, object]:
    return {
        "tokens": sum(count for _, count in words),
        "types": len(words),
        "once": sum(count == 1 for _, count in words),
        "letters": letter_frequencies(words),
        "curve": rank_curve(words),
    }


TOOL = Tool(
    title=gettext_noop("Word statistics"),
    description=gettext_noop("Count the words and letters of any number of files."),
    fields=(
        FILES,
        Field("keep_case", Kind.SWITCH, gettext_noop("Count capitalised spellings separately")),
        Field("by_letter", Kind.SWITCH, gettext_noop("List letters instead of words")),
    ),
    run=_run,
    quick=True,
)
