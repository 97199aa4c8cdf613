"""What a moderator chooses for a run, as it is stored in `Run.parameters`."""

from dataclasses import asdict, dataclass, field, fields
from typing import Any, Self

from clustering.algorithms.options import Options


@dataclass(frozen=True, kw_only=True)
class RunSettings:
    """``None`` means the default of the method, or of the kind of corpus, as in ``Options``."""

    min_count: int | None = None
    threshold: float | None = None
    seed: int = 0
    filters: list[str] | None = None
    method_parameters: dict[str, float] = field(default_factory=dict)
    use_known: bool = True
    use_affix_table: bool = False
    label_affixes: bool = True

    @classmethod
    def from_stored(cls, stored: dict[str, Any]) -> Self:
        return cls(**{each.name: stored[each.name] for each in fields(cls) if each.name in stored})

    def stored(self) -> dict[str, Any]:
        return asdict(self)

    def options(self, method: str) -> Options:
        """Return the options that do not depend on the lexicon."""
        return Options(
            method=method,
            min_count=self.min_count,
            threshold=self.threshold,
            seed=self.seed,
            filters=None if self.filters is None else frozenset(self.filters),
            parameters=self.method_parameters,
        )
