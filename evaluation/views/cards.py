"""What the templates need to show a family for judging."""

import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from evaluation.forms import LONGEST_ADDITION, LONGEST_COMMENT
from evaluation.models import Item, Judgement, Study
from lexicon.files.limits import WORD_CHARACTERS

# The scale is in Maltese whatever the page's language, so that ratings are comparable.
_MALTESE_SCALE = ("tajjeb ħafna", "tajjeb", "medju", "ħażin", "ħażin ħafna")


@dataclass(frozen=True, slots=True)
class Card:
    item: Item
    ticket: int = 0
    draft: Mapping[str, Any] | None = None


def card_context(study: Study, cards: Sequence[Card]) -> dict[str, Any]:
    return {
        "study": study,
        "cards": cards,
        "scale": list(zip(Judgement.Rating, _MALTESE_SCALE, strict=True)),
        "shown_at": f"{time.time():.1f}",
        "longest": {"added": LONGEST_ADDITION, "word": WORD_CHARACTERS, "comment": LONGEST_COMMENT},
    }
