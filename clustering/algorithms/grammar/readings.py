"""One way to read a word."""

from typing import NamedTuple

from clustering.algorithms.grammar.endings import Ending
from clustering.algorithms.grammar.templates import Template

ROOT_MARK = "√"
STEM_MARK = "="
LOOSE_MARK = "≈"


class Reading(NamedTuple):
    """Words that share a ``key`` may be related. All parts are in the encoded spelling.

    A key is a mark and then a root, a stem, or a stem with its changeable letters blurred.
    ``pattern`` is what is left of the word without its key, for comparing across keys.
    """

    cost: float
    key: str
    pattern: str
    prefix: str
    stem: str
    suffixes: tuple[str, ...]
    ending: Ending
    is_verb: bool
    template: Template | None = None
