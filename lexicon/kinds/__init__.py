"""The kinds of thing that can be amended. Each app registers its own when it is ready."""

from lexicon.kinds.base import AmendmentError, Conflict, Kind, State, Step

__all__ = ["KINDS", "AmendmentError", "Conflict", "Kind", "State", "Step", "kind_named", "register"]

KINDS: dict[str, Kind] = {}


def register(kind: Kind) -> None:
    KINDS[kind.name] = kind


def kind_named(name: str) -> Kind:
    if name not in KINDS:
        raise AmendmentError(f"the kind must be one of {', '.join(sorted(KINDS))}", field="kind")
    return KINDS[name]
