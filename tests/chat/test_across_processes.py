"""Real server processes, on a Redis and a PostgreSQL that the tests start and stop."""

import asyncio
from concurrent.futures import ThreadPoolExecutor

import pytest
from playwright.sync_api import expect

from tests.support.chat import ChatClient, make_sessions, until
from tests.support.services import OwnPostgres, OwnRedis
from tests.support.site import Site, answers, free_port, wait_for

pytestmark = pytest.mark.slow
expect.set_options(timeout=30_000)


def start_web(site, port):
    process = site.start("web", "--port", port)
    wait_for(lambda: answers(f"http://127.0.0.1:{port}/health/"))
    return process


def test_two_browsers_talk_through_two_processes_and_outlast_faults(tmp_path, new_page):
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

    with OwnRedis() as redis, Site(tmp_path, REDIS_URL=redis.url) as site:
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


def test_chat_resumes_when_postgresql_returns(tmp_path):
    async def talk(address, sessions):
        one, other = (ChatClient(address, session) for session in sessions)
        async with one, other:
            await one.send("before")
            await until(lambda: other.texts == ["before"])
            postgres.stop()
            during = asyncio.create_task(one.send("during"))
            await until(lambda: "Chat is waiting for the database" in site.log.read_text())
            assert not during.done()
            await asyncio.to_thread(postgres.start)
            await asyncio.wait_for(during, 60)
            await other.send("after")
            await until(lambda: len(one.texts) >= 3 and len(other.texts) >= 3)
        assert one.texts == other.texts == ["before", "during", "after"]
        assert one.connections == other.connections == 1

    with OwnPostgres() as postgres, Site(tmp_path, DATABASE_URL=postgres.url) as site:
        site.run("migrate")
        sessions, port = make_sessions(site, 2), free_port()
        start_web(site, port)
        with ThreadPoolExecutor(1) as thread:  # Playwright holds this thread's event loop.
            thread.submit(asyncio.run, talk(f"http://127.0.0.1:{port}", sessions)).result()
