"""What every method returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from lexicon.errors import InputError


class NoWordsError(InputError):
    """The input was read, but it holds nothing to cluster."""


class FamilyType(StrEnum):
    """How a family's words are built: by affixes on a stem, or by patterns on a root."""

    STEM = "stem"
    STRONG_ROOT = "strong-root"
    WEAK_ROOT = "weak-root"


@dataclass(frozen=True, slots=True)
class Member:
    """A word in a family, and why it is there.

    ``analysis`` is a segmentation as ``label_morphs`` reads it (``j+[ikteb]``), and ``pattern``
    is the word with its radicals numbered (``mi12u3``). Either may be empty.
    """

    word: str
    analysis: str = ""
    reason: str = ""
    count: int = 0
    pattern: str = ""


@dataclass(frozen=True, slots=True)
class Family:
    """A proposed word family. ``base`` is its root (``k-t-b``) or its stem (``inform``).

    ``confidence`` estimates the chance that no member is wrong, where a method can tell.
    """

    headword: str
    members: tuple[Member, ...]
    base: str = ""
    type: FamilyType = FamilyType.STEM
    confidence: float | None = None

    @property
    def words(self) -> tuple[str, ...]:
        return tuple(member.word for member in self.members)


@dataclass(frozen=True, slots=True)
class Stage:
    """One step of a run, with the number of clusters after it if it changes them."""

    name: str
    seconds: float
    clusters: int | None = None


@dataclass(frozen=True, slots=True)
class Result:
    """The families of one run. ``removed`` gives the words that each filter took out."""

    families: tuple[Family, ...]
    stages: tuple[Stage, ...] = ()
    removed: Mapping[str, int] = field(default_factory=dict)
    tokens: int = 0
    words: int = 0
    warnings: tuple[str, ...] = ()
