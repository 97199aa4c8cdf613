"""Label the affixes of a run's own segmentations, in the form that its page shows."""

from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from clustering.algorithms.families import Family
from clustering.algorithms.morphs.labelling import label_morphs
from clustering.algorithms.morphs.segmented import Occurrence, Segmented, read_token
from clustering.models import AffixLabelling, Run
from lexicon.errors import InputError
from lexicon.models import Affix
from lexicon.progress import Progress

EXAMPLES = 5
# More words tell no more about a few hundred affixes.
MOST_WORDS = 50_000


def label_affixes(
    run: Run, families: Iterable[Family], progress: Progress
) -> AffixLabelling | None:
    """Return the labelling, unsaved, or None if no word in a family has an affix."""
    counts: dict[Segmented, int] = {}
    for member in (each for family in families if family.members[1:] for each in family.members):
        # A plug-in may write its analyses in another notation.
        with suppress(InputError):
            if "+" in member.analysis and (word := read_token(member.analysis).word).morphs[1:]:
                counts[word] = member.count
    if not counts:
        return None
    words = sorted(counts, key=lambda word: (-counts[word], word))[:MOST_WORDS]
    labelling = label_morphs(([word] for word in words), progress=progress)
    labels = [
        {"label": label, "count": len(group), "affixes": _affixes(group, counts)}
        for label, group in labelling.groups().items()
    ]
    return AffixLabelling(run=run, labels=labels, merges=labelling.merges)


def _affixes(group: list[Occurrence], counts: dict[Segmented, int]) -> list[dict[str, Any]]:
    by_spelling = defaultdict(list)
    for each in sorted(group, key=lambda each: -counts[each.word]):
        by_spelling[each.text, each.is_prefix].append(each.word)
    return [
        {
            "text": text,
            "position": str(Affix.Position.PREFIX if is_prefix else Affix.Position.SUFFIX),
            "count": len(words),
            "examples": ["+".join(word.morphs) for word in words[:EXAMPLES]],
        }
        for (text, is_prefix), words in sorted(by_spelling.items(), key=lambda item: -len(item[1]))
    ]
