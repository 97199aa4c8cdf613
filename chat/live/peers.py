"""What the processes that serve one room tell each other, through the channel layer.

They say "look in the database" and who is with them. Neither needs to arrive: a process that
hears nothing finds the messages on its next round, and shows only its own people meanwhile.
"""

import asyncio
import contextlib
import logging
import time
import uuid
from collections.abc import Awaitable, Callable
from typing import Any

from channels.layers import get_channel_layer

logger = logging.getLogger(__name__)

People = dict[int, str]

_REPEAT_SECONDS = 5
_FORGET_SECONDS = 3 * _REPEAT_SECONDS
_RETRY_SECONDS = 1


class Peers:
    def __init__(self, room_id: int, *, on_change: Callable[[], None]) -> None:
        self._layer = get_channel_layer()
        self._group = f"room-{room_id}"
        # Its channel too. Those from `new_channel` share a lock, which a cancelled reader can keep.
        self._name = f"peer-{uuid.uuid4().hex}"
        self._on_change = on_change
        self._own: People = {}
        self._others: dict[str, tuple[float, People]] = {}
        self._people_due_at = 0.0
        self._has_news = asyncio.Event()
        self._is_away = False

    @property
    def people(self) -> People:
        """Everyone in the room, in any process."""
        oldest = time.monotonic() - _FORGET_SECONDS
        self._others = {name: heard for name, heard in self._others.items() if heard[0] > oldest}
        everyone = dict(self._own)
        for _heard_at, people in self._others.values():
            everyone.update(people)
        return everyone

    def announce_change(self) -> None:
        self._has_news.set()

    def announce_people(self, people: People) -> None:
        if people != self._own:
            self._own = people
            self._repeat_people()

    async def listen(self) -> None:
        await self._keep_doing(self._hear_news)

    async def speak(self) -> None:
        await self._keep_doing(self._tell_news)

    async def say_goodbye(self) -> None:
        with contextlib.suppress(Exception):
            async with asyncio.timeout(_RETRY_SECONDS):
                await self._layer.group_discard(self._group, self._name)
                await self._send(people=[])

    async def _keep_doing(self, step: Callable[[], Awaitable[None]]) -> None:
        """Go on until cancelled, beginning again whenever the layer comes back."""
        while True:
            try:
                await step()
            except Exception as error:  # Each layer has errors of its own.
                if not self._is_away:
                    logger.warning("Chat goes on without its channel layer: %r", error)
                self._is_away = True
                await asyncio.sleep(_RETRY_SECONDS)
                self._repeat_people()

    def _repeat_people(self) -> None:
        self._people_due_at = 0.0
        self._has_news.set()

    async def _hear_news(self) -> None:
        news = await self._layer.receive(self._name)
        if news["sender"] == self._name:
            return
        self._on_change()
        if "people" in news:
            if news["sender"] not in self._others:
                self._repeat_people()
            self._others[news["sender"]] = (time.monotonic(), dict(news["people"]))

    async def _tell_news(self) -> None:
        with contextlib.suppress(TimeoutError):
            async with asyncio.timeout(self._people_due_at - time.monotonic()):
                await self._has_news.wait()
        self._has_news.clear()
        if time.monotonic() < self._people_due_at:
            await self._send()
            return
        self._people_due_at = time.monotonic() + _REPEAT_SECONDS
        # Each time, as a Redis that has restarted has forgotten the group.
        await self._layer.group_add(self._group, self._name)
        await self._send(people=list(self._own.items()))
        self._is_away = False

    async def _send(self, **news: Any) -> None:
        await self._layer.group_send(self._group, {"type": "room", "sender": self._name, **news})
