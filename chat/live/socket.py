"""A room's socket. docs/community.md describes its frames."""

import asyncio
import contextlib
import json
import logging
import re
import time
from collections import deque
from typing import Any
from urllib.parse import parse_qs, urlsplit

from channels.generic.websocket import AsyncWebsocketConsumer
from django.conf import settings
from django.db import Error as DatabaseError
from django.http.request import split_domain_port, validate_host

from accounts.access import Access
from accounts.rates import allow
from chat.live.database import in_database
from chat.live.relay import Relay, frame, join
from chat.live.seats import Closing, Seat
from chat.models import Room
from chat.posting import Submission

logger = logging.getLogger(__name__)

# Room for the longest message with every character escaped.
LARGEST_FRAME = 32_000
FRAMES_ALLOWED, FRAMES_PERIOD = 60, 10
CONNECTIONS_ALLOWED, CONNECTIONS_PERIOD = 60, 60

_KEY = re.compile(r"[\w-]{1,64}", re.ASCII)
_REVISION = re.compile(r"[0-9]{1,18}")


class RoomSocket(AsyncWebsocketConsumer):
    access = Access.SIGNED_IN
    channel_layer_alias = None  # The relay listens once, for all of a room's sockets.

    relay: Relay | None = None
    is_closing = False

    async def connect(self) -> None:
        self.user = self.scope["user"]._wrapped  # Every round reads it, and the proxy is slow.
        if not (self._is_from_our_page() and self.access.allows(self.user)):
            await self.close()
            return
        place = await in_database(self._find_place)
        await self.accept()
        if isinstance(place, Closing):
            await self._end(place)
            return
        room_id, revision = place
        self.arrivals: deque[float] = deque(maxlen=FRAMES_ALLOWED)
        self.seat = Seat(self.user, self.scope["session"].session_key, revision)
        self.relay = join(room_id, self.seat)
        self.sender = asyncio.create_task(self._send_outgoing())

    async def __call__(self, scope: Any, receive: Any, send: Any) -> None:
        try:
            await super().__call__(scope, receive, send)
        finally:  # Unlike `disconnect`, this also runs after an error or a cancellation.
            if self.relay:
                self.sender.cancel()
                await self.relay.leave(self.seat)

    async def receive(self, text_data: str | None = None, bytes_data: bytes | None = None) -> None:
        if self.is_closing or not self.relay:
            return
        now = time.monotonic()
        if len(self.arrivals) == FRAMES_ALLOWED and now - self.arrivals[0] < FRAMES_PERIOD:
            await self._end(Closing.TOO_FAST)
        elif len(text_data or bytes_data or "") > LARGEST_FRAME:
            await self._end(Closing.TOO_LARGE)
        else:
            self.arrivals.append(now)
            await self._obey(self.relay, text_data or "")

    async def _obey(self, relay: Relay, text_data: str) -> None:
        try:
            request = json.loads(text_data)
        except (ValueError, RecursionError):
            request = None
        try:
            match request:
                case {"type": "send", "key": str(key), "text": str(text)} if _KEY.fullmatch(key):
                    await self._post(relay, Submission(self.user.pk, key, text, self._language()))
                case {"type": "read", "number": int(number)} if number > 0:
                    await relay.marks.write((self.user.pk, number))
                case _:
                    await self._end(Closing.NOT_UNDERSTOOD)
        except Room.DoesNotExist:
            await self._end(Closing.NO_SUCH_ROOM)
        except DatabaseError as error:  # The page sends again whatever is not acknowledged.
            logger.warning("Chat could not write to the database: %s", error)

    async def _post(self, relay: Relay, sent: Submission) -> None:
        await relay.posts.write(sent)
        if sent.refusal:
            self.seat.outgoing.put_nowait(frame("refused", key=sent.key, reason=sent.refusal))
        else:
            self.seat.outgoing.put_nowait(frame("stored", key=sent.key, number=sent.number))
            relay.changed()

    def _language(self) -> str:
        chosen = self.scope["cookies"].get(settings.LANGUAGE_COOKIE_NAME)
        return chosen if chosen in dict(settings.LANGUAGES) else self.user.language

    def _is_from_our_page(self) -> bool:
        """Any site can open a socket with our cookie, even one on another port of this host."""
        headers = {name: value.decode("latin-1") for name, value in self.scope["headers"]}
        origin, host = headers.get(b"origin", ""), headers.get(b"host", "")
        if origin in settings.CSRF_TRUSTED_ORIGINS:
            return True
        is_our_host = validate_host(split_domain_port(host)[0], settings.ALLOWED_HOSTS)
        scheme = urlsplit(settings.NISEL_URL).scheme or "http"
        return is_our_host and origin == f"{scheme}://{host}"

    def _find_place(self) -> tuple[int, int] | Closing:
        """The room and the revision to begin after, or the reason why there are none."""
        if not allow(f"chat-socket:{self.user.pk}", CONNECTIONS_ALLOWED, CONNECTIONS_PERIOD):
            return Closing.TOO_FAST
        room = Room.objects.filter(slug=self.scope["url_route"]["kwargs"]["slug"]).first()
        if room is None:
            return Closing.NO_SUCH_ROOM
        query = parse_qs(self.scope["query_string"].decode("latin-1"))
        after = query.get("after", [str(room.revision)])[0]
        if not _REVISION.fullmatch(after):
            return Closing.NOT_UNDERSTOOD
        # A page is ahead of its room only when the site was restored from a backup.
        return Closing.HISTORY_REPLACED if int(after) > room.revision else (room.pk, int(after))

    async def _send_outgoing(self) -> None:
        # Servers raise one of these for a socket that has just closed.
        with contextlib.suppress(OSError, RuntimeError):
            while isinstance(item := await self.seat.outgoing.get(), str):
                await self.send(item)
            await self._end(item)

    async def _end(self, reason: Closing) -> None:
        if not self.is_closing:
            self.is_closing = True
            await self.close(reason.value)
