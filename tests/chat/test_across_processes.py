"""Real server processes, on a Redis that the test starts and stops."""

import pytest
from playwright.sync_api import expect

from tests.support.chat import make_sessions
from tests.support.services import OwnRedis
from tests.support.site import Site, answers, free_port, wait_for

pytestmark = pytest.mark.slow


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
