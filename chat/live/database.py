"""How the sockets reach the database without holding up the event loop, or each other."""

import asyncio
from collections.abc import Callable, Sequence
from typing import Generic, ParamSpec, TypeVar

from channels.db import database_sync_to_async

P = ParamSpec("P")
R = TypeVar("R")
T = TypeVar("T")


async def in_database(function: Callable[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """Use any free thread, so that a write that waits for a lock holds up nobody's reading."""
    return await database_sync_to_async(function, thread_sensitive=False)(*args, **kwargs)


class Writer(Generic[T]):
    """Stores together everything that arrived while it was storing the last group.

    A room's writers take turns on its row, so with a commit for each message, a slow disk or a
    distant database would cap the messages a second.
    """

    def __init__(self, store: Callable[[Sequence[T]], None]) -> None:
        self._store = store
        self._waiting: list[T] = []
        self._next: asyncio.Task[None] | None = None
        self._turn = asyncio.Lock()

    async def write(self, item: T) -> None:
        """Return once the item is stored, or raise the error that its group met."""
        self._waiting.append(item)
        self._next = self._next or asyncio.create_task(self._store_waiting())
        await asyncio.shield(self._next)

    async def _store_waiting(self) -> None:
        async with self._turn:
            group, self._waiting, self._next = self._waiting, [], None
            await in_database(self._store, group)
