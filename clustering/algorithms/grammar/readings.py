"""One way to read a word."""

from typing import NamedTuple

from clustering.algorithms.grammar.endings import Ending
from clustering.algorithms.grammar.templates import Template

ROOT_MARK = "√"
STEM_MARK = "="
LOOSE_MARK = "≈"


class Derivation(NamedTuple):
    """How a root or a stem is made into a word that can be inflected.

    ``changed`` is the end of the stem that a loose key has blurred.
    """

    cost: float
    template: Template | None = None
    prefix: str = ""
    suffixes: tuple[str, ...] = ()
    changed: str = ""

    @property
    def pattern(self) -> str:
        """Return the part that other roots or stems may show too, such as 12u3 or _azzjon."""
        if self.template:
            return self.template.stem
        return f"{self.prefix}_{self.changed}{''.join(self.suffixes)}"


class Reading(NamedTuple):
    """Words that share a ``key`` may be related. All parts are in the encoded spelling.

    A key is a mark and then a root, a stem, or a stem with its changeable letters blurred.
    """

    cost: float
    key: str
    prefix: str
    stem: str
    derivation: Derivation
    ending: Ending
    is_verb: bool

    @property
    def template(self) -> Template | None:
        return self.derivation.template
