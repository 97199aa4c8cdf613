"""Tell a row that is being taken back from one that a moderator has ruled out."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_is_undoing = ContextVar("is_undoing", default=False)


@contextmanager
def undoing() -> Iterator[None]:
    """What is deleted or renamed inside this may be imported again later."""
    token = _is_undoing.set(True)
    try:
        yield
    finally:
        _is_undoing.reset(token)


def is_undoing() -> bool:
    return _is_undoing.get()
