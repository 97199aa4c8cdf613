"""Two server processes, on a Redis that the test starts and stops."""

import asyncio
import os
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from tests.support.chat import ChatClient, make_sessions, until
from tests.support.requirements import missing
from tests.support.site import Site, answers, free_port, wait_for

pytestmark = pytest.mark.slow
expect.set_options(timeout=30_000)


class OwnRedis:
    def __init__(self, folder):
        self.program = shutil.which("redis-server") or missing("there is no redis-server on PATH")
        self.folder, self.port = folder, free_port()
        self.url = f"redis://127.0.0.1:{self.port}/0"

    def start(self):
        flags = ["--port", str(self.port), "--bind", "127.0.0.1", "--save", ""]
        self.process = subprocess.Popen([self.program, *flags], cwd=self.folder)

    def stop(self):
        self.process.kill()
        self.process.wait()


def start_web(site, port):
    process = site.start("web", "--port", port)
    wait_for(lambda: answers(f"http://127.0.0.1:{port}/health/"))
    return process


def test_two_browsers_talk_through_two_processes_and_outlast_faults(tmp_path, new_page):
    redis = OwnRedis(tmp_path)
    said = []

    def talk():
        for page in pages:
            said.append(f"message {len(said)}")
            page.get_by_role("textbox", name="Your message").fill(said[-1])
            page.keyboard.press("Enter")
            for listener in pages:
                expect(listener.locator("#messages .text")).to_have_text(said)

    def expect_online(count):
        for page in pages:
            expect(page.locator("#online-count")).to_have_text(str(count))

    redis.start()
    try:
        with Site(tmp_path / "site", REDIS_URL=redis.url) as site:
            site.run("migrate")
            pages, ports = [new_page(), new_page()], [free_port(), free_port()]
            servers = [start_web(site, port) for port in ports]
            for page, port, session in zip(pages, ports, make_sessions(site, 2), strict=True):
                address = f"http://127.0.0.1:{port}"
                page.context.add_cookies([{"name": "sessionid", "value": session, "url": address}])
                page.goto(f"{address}/chat/general/")
            expect_online(2)  # Who is online travels through Redis alone.
            talk()

            redis.stop()
            talk()
            expect_online(1)
            redis.start()
            expect_online(2)
            talk()

            servers[1].kill()
            expect(pages[1].locator("#problem")).to_contain_text("Reconnecting")
            away = pages.pop()
            talk()
            start_web(site, ports[1])
            pages.append(away)
            talk()
    finally:
        redis.stop()


class Cable:
    """Forwards a port of its own to the test's PostgreSQL, and can be pulled out."""

    def __init__(self, database):
        self.database, self.port, self.ends = database, free_port(), []

    async def plug_in(self):
        self.server = await asyncio.start_server(self._forward, "127.0.0.1", self.port)

    def pull_out(self):
        self.server.close()
        while self.ends:
            self.ends.pop().transport.abort()

    async def _forward(self, reader, writer):
        far = await asyncio.open_connection(self.database.hostname, self.database.port or 5432)
        self.ends += [writer, far[1]]

        async def copy(source, target):
            while data := await source.read(65536):
                target.write(data)
            target.close()

        await asyncio.gather(copy(reader, far[1]), copy(far[0], writer), return_exceptions=True)


@pytest.mark.skipif(not os.environ.get("DATABASE_URL"), reason="SQLite cannot go away")
def test_chat_resumes_when_postgresql_returns(site):
    site.run("migrate")
    sessions = make_sessions(site, 2)
    database = urlsplit(site.environment["DATABASE_URL"])
    cable, port = Cable(database), free_port()
    account = "".join(database.netloc.rpartition("@")[:2])
    through_cable = database._replace(netloc=f"{account}127.0.0.1:{cable.port}")
    site.environment["DATABASE_URL"] = through_cable.geturl()

    async def talk():
        await cable.plug_in()
        await asyncio.to_thread(start_web, site, port)
        one, other = (ChatClient(f"http://127.0.0.1:{port}", session) for session in sessions)
        async with one, other:
            await one.send("before")
            await until(lambda: other.texts == ["before"])
            cable.pull_out()
            during = asyncio.create_task(one.send("during"))
            await until(lambda: "Chat is waiting for the database" in site.log.read_text())
            assert not during.done()
            await cable.plug_in()
            await asyncio.wait_for(during, 60)
            await other.send("after")
            await until(lambda: len(one.texts) >= 3 and len(other.texts) >= 3)
        cable.pull_out()
        assert one.texts == other.texts == ["before", "during", "after"]
        assert one.connections == other.connections == 1

    with ThreadPoolExecutor(1) as thread:  # Playwright holds this thread's event loop.
        thread.submit(asyncio.run, talk()).result()
