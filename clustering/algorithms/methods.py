"""What a clustering method is, and how one is found by its name."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from clustering.algorithms.families import Family
from clustering.algorithms.options import Options
from clustering.algorithms.stages import StageLog
from clustering.algorithms.vectors import Vectors
from clustering.algorithms.vocabulary import Vocabulary
from lexicon import plugins
from lexicon.errors import InputError


@dataclass(frozen=True, slots=True)
class Evidence:
    """What a method works from. ``vectors`` is None for a word list; its rows follow the words."""

    vocabulary: Vocabulary
    vectors: Vectors | None = None
    workers: int = 1


@dataclass(frozen=True, slots=True)
class Parameter:
    """A setting of one method, given in ``Options.parameters``. A switch is 0 or 1."""

    name: str
    default: float
    help: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Method:
    """A way to find families. Register one as an entry point in the group ``nisel.methods``.

    ``find`` may leave out single words and counts, and return families in any order.
    """

    name: str
    description: str
    find: Callable[[Evidence, Options, StageLog], Iterable[Family]]
    uses_vectors: bool = False
    quick_vectors: bool = True
    parameters: tuple[Parameter, ...] = ()

    def settings(self, options: Options) -> dict[str, float]:
        """Return the method's parameters, with defaults for those not chosen."""
        return {each.name: each.default for each in self.parameters} | dict(options.parameters)


def method_names() -> list[str]:
    """List the installed methods, Nisel's own first, without importing them."""
    return plugins.names(plugins.METHODS)


def get_method(name: str) -> Method:
    method = plugins.load(plugins.METHODS, name)
    if not isinstance(method, Method):
        raise InputError(f"the method {name!r} is broken: its entry point is not a Method")
    return method
