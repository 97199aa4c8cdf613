"""Everything that a user chooses about a run."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from lexicon.errors import InputError

DEFAULT_METHOD = "hybrid"
DEFAULT_MIN_COUNT = 3
# In the order in which they apply.
FILTERS = ("glued", "numbers", "function", "proper", "foreign", "damaged")


@dataclass(frozen=True, slots=True, kw_only=True)
class Options:
    """``None`` means the default of the method, or of the kind of input.

    Running text gets every filter and a least count of 3. A word list is taken as it is.
    ``known`` holds the words of each known family, and ``parameters`` a method's own settings.
    """

    method: str = DEFAULT_METHOD
    min_count: int | None = None
    threshold: float | None = None
    seed: int = 0
    filters: frozenset[str] | None = None
    known: tuple[tuple[str, ...], ...] = ()
    prefixes: tuple[str, ...] | None = None
    suffixes: tuple[str, ...] | None = None
    parameters: Mapping[str, float] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if self.min_count is not None and self.min_count < 1:
            raise InputError(f"the least count must be 1 or more, not {self.min_count}")
        if self.threshold is not None and not math.isfinite(self.threshold):
            raise InputError(f"the threshold must be a number, not {self.threshold}")
        if not 0 <= self.seed < 2**32:
            raise InputError(f"the seed must be from 0 to {2**32 - 1}, not {self.seed}")
        if unknown := sorted(set(self.filters or ()) - set(FILTERS)):
            raise InputError(f"no filter is called {unknown[0]}; there are {', '.join(FILTERS)}")
