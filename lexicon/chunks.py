"""Cut long lists into pieces that one query, or one short transaction, can take."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import TypeVar

Item = TypeVar("Item")

QUERY_SIZE = 900


def chunks(items: Iterable[Item], size: int = QUERY_SIZE) -> Iterator[list[Item]]:
    remaining = iter(items)
    while chunk := list(islice(remaining, size)):
        yield chunk
