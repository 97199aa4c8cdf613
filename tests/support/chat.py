"""A chat client that behaves as the page does, for tests and benchmarks on real servers."""

import asyncio
import json
import time
import uuid

from websockets.asyncio.client import connect
from websockets.exceptions import WebSocketException

_MAKE_SESSIONS = """
from django.test import Client
from accounts.models import User
from chat.models import Room

Room.objects.get_or_create(slug="general", defaults={{"name": "General"}})
for number in range({count}):
    client = Client()
    client.force_login(User.objects.create_user(f"chat{{number}}@example.org", name=f"P{{number}}"))
    print(client.cookies["sessionid"].value)
"""


def make_sessions(site, count):
    """Make the room `general` and people named P0, P1... Return their session cookies."""
    return site.python(_MAKE_SESSIONS.format(count=count)).split()


def socket_arguments(address, session, *, room="general", after=0):
    """For the `connect` of either of the websockets package's clients."""
    return {
        "uri": f"ws{address.removeprefix('http')}/chat/{room}/socket/?after={after}",
        "origin": address,
        "additional_headers": {"Cookie": f"sessionid={session}"} if session else {},
        "proxy": None,
        "open_timeout": 60,
    }


class ChatClient:
    """Use with ``async with``. It reconnects, and sends again until a message is stored.

    ``received`` holds every message as it came, repeats included, with ``arrived_at`` added
    (from ``time.perf_counter``).
    """

    def __init__(self, address, session, *, room="general", after=0):
        self.address, self.session, self.room, self.revision = address, session, room, after
        self.received = []
        self.people = []
        self.connections = 0
        self._socket = None
        self._is_open = asyncio.Event()
        self._answers = {}

    async def __aenter__(self):
        self._listener = asyncio.create_task(self._listen())
        await asyncio.wait_for(self._is_open.wait(), 120)
        return self

    async def __aexit__(self, *error):
        self._listener.cancel()
        await asyncio.wait([self._listener])

    @property
    def texts(self):
        return [message["text"] for message in self.received]

    async def send(self, text):
        """Return the server's answer: a frame of the type `stored` or `refused`."""
        key = uuid.uuid4().hex
        answer = self._answers[key] = asyncio.get_running_loop().create_future()
        while not answer.done():
            await self._is_open.wait()
            try:
                await self._socket.send(json.dumps({"type": "send", "key": key, "text": text}))
            except WebSocketException:
                await asyncio.sleep(0.1)
            else:
                await asyncio.wait([answer], timeout=5)
        return answer.result()

    async def mark_read(self):
        if self.received and self._is_open.is_set():
            await self._socket.send(json.dumps({"type": "read", "number": self.revision}))

    async def _listen(self):
        while True:
            place = {"room": self.room, "after": self.revision}
            try:
                async with connect(**socket_arguments(self.address, self.session, **place)) as ws:
                    self._socket = ws
                    self.connections += 1
                    self._is_open.set()
                    async for text in ws:
                        self._hear(json.loads(text))
            except (OSError, WebSocketException):
                pass
            self._is_open.clear()
            await asyncio.sleep(0.5)

    def _hear(self, frame):
        if frame["type"] == "messages":
            now = time.perf_counter()
            self.received += [{**message, "arrived_at": now} for message in frame["messages"]]
            self.revision = self.received[-1]["revision"]
        elif frame["type"] == "people":
            self.people = [person["name"] for person in frame["people"]]
        elif answer := self._answers.pop(frame["key"], None):
            answer.set_result(frame)


async def until(condition, seconds=60):
    async with asyncio.timeout(seconds):
        while not condition():
            await asyncio.sleep(0.05)
