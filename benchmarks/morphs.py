"""How well are affixes labelled, on the Morpho Challenge 2010 gold segmentations?

    python -m benchmarks.morphs

Each word's first analysis is used. The methods see its morphs, and never its labels.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from pathlib import Path

from benchmarks.families.data import folder
from clustering.algorithms.morphs.labelling import label_morphs
from clustering.algorithms.morphs.segmented import Occurrence, Segmented
from clustering.algorithms.morphs.word_pairs import PairScores, word_pair_scores
from clustering.algorithms.scoring import average, b_cubed_by_item

TARGET_TURKISH_F = 0.77
LANGUAGES = {"Turkish": "tur", "English": "eng"}
# F on non-affixes, on affixes and in total, from tables 6 and 7 of Can and Manandhar (2013).
PAPER = {"Turkish": (89.92, 53.98, 77.21), "English": (89.87, 49.95, 80.24)}

Gold = list[tuple[Segmented, tuple[str, ...]]]
LabelOf = Callable[[Occurrence], Hashable]


def read_gold(data: Path, language: str) -> Gold:
    """Return each word with its morphs' labels. The stem is the first morph that is no prefix."""
    gold = []
    path = data / "gold" / f"morpho-challenge-2010.{LANGUAGES[language]}"
    for line in path.read_text(encoding="utf-8").splitlines():
        analysis = line.split("\t")[1].split(", ")[0]
        morphs, labels = zip(*(pair.split(":", 1) for pair in analysis.split()), strict=True)
        stem = next((place for place, label in enumerate(labels) if not label.endswith("_p")), 0)
        gold.append((Segmented(morphs, stem), labels))
    return gold


def suffix_f(gold: Gold, label_of: LabelOf) -> float:
    """Return B-cubed F over the occurrences of suffixes."""
    found, right = defaultdict(list), defaultdict(list)
    for number, (word, labels) in enumerate(gold):
        for place in range(word.stem + 1, len(labels)):
            found[label_of(Occurrence(word, place))].append((number, place))
            right[labels[place]].append((number, place))
    return average(b_cubed_by_item(found.values(), right.values()).values()).f


def pair_scores(gold: Gold, label_of: LabelOf) -> dict[str, PairScores]:
    proposed = [
        [(word.morphs[word.stem], False)]
        + [(str(label_of(Occurrence(word, place))), True) for place in word.affix_places]
        for word, _ in gold
    ]
    right = [[(label, at != word.stem) for at, label in enumerate(labels)] for word, labels in gold]
    return word_pair_scores(proposed, right)


def turkish_suffix_f(data: Path) -> float:
    """Return the figure that has a target: the default method, with its own cut."""
    gold = read_gold(data, "Turkish")
    return suffix_f(gold, label_morphs([word] for word, _ in gold).label_of)


def report(data: Path) -> Iterator[str]:
    """Yield the lines of a table of every figure, beside the paper's."""
    yield f"{'':<34}labels  suffix F   word-pair F: non-affixes  affixes   total"
    for language in LANGUAGES:
        gold = read_gold(data, language)
        ways: dict[str, LabelOf] = {"by spelling alone": lambda each: (each.text, each.is_prefix)}
        for method in ("paper", "allomorphs"):
            labelling = label_morphs(([word] for word, _ in gold), method=method)
            ways[f"--method {method}"] = labelling.label_of
        for name, label_of in ways.items():
            labels = {
                label_of(Occurrence(word, at)) for word, _ in gold for at in word.affix_places
            }
            pairs = _columns([100 * each.f for each in pair_scores(gold, label_of).values()])
            is_default = (language, name) == ("Turkish", "--method allomorphs")
            target = f"   (target: suffix F of {TARGET_TURKISH_F})" * is_default
            figures = f"{len(labels):>6}{suffix_f(gold, label_of):>10.3f}{pairs}"
            yield f"{f'{language}, {name}':<34}{figures}{target}"
        yield f"{f'{language}, in the paper':<50}{_columns(list(PAPER[language]))}"


def _columns(values: list[float]) -> str:
    return "".join(f"{value:>{width}.2f}" for value, width in zip(values, (27, 9, 8), strict=True))


if __name__ == "__main__":
    print(*report(folder()), sep="\n")
