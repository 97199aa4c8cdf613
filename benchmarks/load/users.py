"""Simulated users. Each acts, waits for the answer, pauses, and acts again."""

import asyncio
import http.client
import itertools
import random
import threading
import time
from collections import defaultdict
from urllib.parse import quote, urlsplit

import requests

from tests.support.annotator import Choice, SimulatedAnnotator
from tests.support.chat import ChatClient, until
from tests.support.tokens import made_up_word, propose_word

# The chat refuses more than a message a second from one person.
_SHORTEST_CHAT_PAUSE = 1.5


class Crowd:
    def __init__(self, address, *, pause):
        self.address, self.pause = address, pause
        self.stopping = threading.Event()
        self.timings, self.errors = defaultdict(list), []
        self.annotators, self.amendments, self.said, self.heard = [], [], [], []
        self._threads, self._numbers = [], itertools.count()

    def add(self, role, *arguments):
        chance = random.Random(len(self._threads))
        self._threads.append(threading.Thread(target=role, args=[chance, *arguments], daemon=True))
        self._threads[-1].start()

    def stop(self):
        self.stopping.set()
        for thread in self._threads:
            thread.join()

    def take_timings(self):
        taken, self.timings = self.timings, defaultdict(list)
        return taken

    def search(self, chance, queries):
        """Half the searches are whole pages, and half are API calls."""
        connection = http.client.HTTPConnection(urlsplit(self.address).netloc, timeout=120)

        def act():
            route = chance.choice(["/", "/api/v1/search/"])
            connection.request("GET", f"{route}?q={quote(chance.choice(queries))}")
            response = connection.getresponse()
            response.read()
            if response.status != 200:
                raise OSError(f"{response.status} from {route}")

        self._repeat("search", act, chance)

    def judge(self, chance, study):
        def choose(shown):
            return Choice(chance.randint(1, 5), [w for w in shown.words if chance.random() < 0.1])

        annotator = SimulatedAnnotator(self.address + study, choose, _session())
        self.annotators.append(annotator)
        self._repeat("judge", lambda: annotator.judge() or annotator.join(), chance)

    def amend(self, chance, token):
        session = _session()

        def act():
            word = made_up_word(next(self._numbers))
            self.amendments.append(propose_word(self.address, token, word, session))

        self._repeat("amend", act, chance)

    def chat(self, chance, sessions):
        async def person(session, everyone):
            async with ChatClient(self.address, session) as client:
                await everyone.wait()
                while not self.stopping.is_set():
                    await asyncio.sleep(max(self._pause(chance), _SHORTEST_CHAT_PAUSE))
                    text, started = f"Messaġġ {next(self._numbers)}", time.perf_counter()
                    answer = await client.send(text)
                    self.timings["chat"].append(time.perf_counter() - started)
                    if answer["type"] == "stored":
                        self.said.append(text)
                    else:
                        self.errors.append(f"chat: {answer}")
                await everyone.wait()
                await until(lambda: len(client.received) >= len(self.said))
                self.heard.append(client.texts)

        async def room():
            everyone = asyncio.Barrier(len(sessions))
            await asyncio.gather(*(person(session, everyone) for session in sessions))

        asyncio.run(room())

    def _pause(self, chance):
        return chance.uniform(0, 2 * self.pause)

    def _repeat(self, kind, act, chance):
        while not self.stopping.wait(self._pause(chance)):
            started = time.perf_counter()
            try:
                act()
            except (OSError, http.client.HTTPException) as error:
                self.errors.append(f"{kind}: {error}")
            self.timings[kind].append(time.perf_counter() - started)


def _session():
    session = requests.Session()
    session.trust_env = False  # Looking for proxies costs more than the request.
    return session
