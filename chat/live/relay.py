"""Carry a room's changes from the database to this process's sockets.

One relay serves all the sockets of a room in a process, so a message is read and encoded once
however many people get it. It reads when woken, and every second in any case.
"""

import asyncio
import contextlib
import json
import logging
import time
from collections.abc import Collection
from contextvars import Context
from functools import partial
from typing import Any

from chat.live.database import Writer, in_database
from chat.live.peers import Peers, People
from chat.live.seats import Closing, Seat, lapsed
from chat.messages import PAGE, changes_after
from chat.posting import post_messages
from chat.unread import mark_read

logger = logging.getLogger(__name__)

ROUND_SECONDS = 1.0
# Lets a page tell a quiet room from a dead connection.
_HEARTBEAT_SECONDS = 15
_CANCEL_AGAIN_SECONDS = 0.05

_relays: dict[tuple[asyncio.AbstractEventLoop, int], "Relay"] = {}


def frame(kind: str, **content: Any) -> str:
    return json.dumps({"type": kind, **content}, ensure_ascii=False)


def join(room_id: int, seat: Seat) -> "Relay":
    key = (asyncio.get_running_loop(), room_id)
    if key not in _relays:
        _relays[key] = Relay(room_id)
    _relays[key].admit(seat)
    return _relays[key]


class Relay:
    def __init__(self, room_id: int) -> None:
        self.room_id = room_id
        self.posts = Writer(partial(post_messages, room_id))
        self.marks = Writer(partial(mark_read, room_id))
        self._access_due_at = 0.0
        self._seats: set[Seat] = set()
        self._newcomers: set[Seat] = set()
        self._woken = asyncio.Event()
        self._peers = Peers(room_id, on_change=self._woken.set)
        # The tasks outlive the socket that began them, so they take nothing from its context.
        loops = self._relay_changes, self._relay_people, self._peers.listen, self._peers.speak
        self._tasks = [asyncio.create_task(loop(), context=Context()) for loop in loops]

    def admit(self, seat: Seat) -> None:
        self._seats.add(seat)
        self._newcomers.add(seat)
        self._woken.set()

    async def leave(self, seat: Seat) -> None:
        self._seats.discard(seat)
        self._newcomers.discard(seat)
        key = (asyncio.get_running_loop(), self.room_id)
        if not self._seats and _relays.get(key) is self:
            del _relays[key]
            # Once may not do: on Python 3.11, redis-py can swallow a cancellation.
            while running := [task for task in self._tasks if task.cancel()]:
                await asyncio.wait(running, timeout=_CANCEL_AGAIN_SECONDS)
            await self._peers.say_goodbye()

    def changed(self) -> None:
        self._woken.set()
        self._peers.announce_change()

    async def _relay_changes(self) -> None:
        was_away = False
        while True:
            with contextlib.suppress(TimeoutError):
                async with asyncio.timeout(ROUND_SECONDS):
                    await self._woken.wait()
            self._woken.clear()
            try:
                await self._do_round()
                was_away = False
            except Exception as error:  # The next round may find the database back.
                if not was_away:
                    logger.warning("Chat is waiting for the database: %r", error)
                was_away = True

    async def _do_round(self) -> None:
        seats = list(self._seats)
        gone, pages = await in_database(self._read, seats)
        for seat in gone:
            self._seats.discard(seat)
            seat.outgoing.put_nowait(Closing.SIGNED_OUT)
        frames = {after: frame("messages", messages=page) for after, page in pages.items() if page}
        for seat in self._seats.intersection(seats):
            if seat.revision in frames and seat.keeps_up:
                page = pages[seat.revision]
                seat.outgoing.put_nowait(frames[seat.revision])
                seat.revision = page[-1]["revision"]
                if len(page) == PAGE:
                    self._woken.set()

    def _read(self, seats: Collection[Seat]) -> tuple[list[Seat], dict[int, list[dict[str, Any]]]]:
        # Nearly always, every seat is at the same revision.
        revisions = {seat.revision for seat in seats if seat.keeps_up}
        pages = {revision: changes_after(self.room_id, revision) for revision in revisions}
        if time.monotonic() < self._access_due_at:
            return [], pages
        self._access_due_at = time.monotonic() + ROUND_SECONDS / 2
        return lapsed(seats), pages

    async def _relay_people(self) -> None:
        """Say who is online at most twice a round, so that a crowd arriving costs little."""
        shown: People = {}
        shown_at = 0.0
        while True:
            self._peers.announce_people({seat.user.pk: seat.user.name for seat in self._seats})
            people, listeners = self._peers.people, self._newcomers
            if people != shown or time.monotonic() - shown_at > _HEARTBEAT_SECONDS:
                shown, shown_at, listeners = people, time.monotonic(), self._seats
            if listeners:
                listed = [{"id": pk, "name": name} for pk, name in sorted(people.items())]
                text = frame("people", people=listed)
                for seat in listeners:
                    if seat.keeps_up:
                        seat.outgoing.put_nowait(text)
            self._newcomers = set()
            await asyncio.sleep(ROUND_SECONDS / 2)
