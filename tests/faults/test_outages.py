import asyncio
from contextlib import contextmanager

import pytest
import requests

from tests.faults.jobs import FILL, ending_of, job_row, start_long_run
from tests.support.chat import ChatClient, make_sessions, until
from tests.support.site import answers, wait_for

pytestmark = pytest.mark.slow


@contextmanager
def away(service):
    service.stop()
    try:
        yield
    finally:
        service.start()


def search(url):
    return requests.get(f"{url}/api/v1/search/", {"q": "kotba"}, timeout=60)


def test_search_works_without_redis_and_queued_work_resumes(on_postgres, redis):
    site = on_postgres
    site.python(FILL)
    url = site.serve()
    with away(redis):
        assert search(url).json()["results"][0]["lemma"] == "ktieb"
        job = start_long_run(site)
        assert job_row(site, job)[0] == "queued"
    assert ending_of(site, job) == ("done", 1, "")


def test_a_running_job_and_search_outlast_postgresql(on_postgres, postgres):
    site = on_postgres
    site.python(FILL)
    job = start_long_run(site)
    url = site.serve()
    wait_for(lambda: job_row(site, job)[0] == "running")
    with away(postgres):
        refusal = search(url)
        assert refusal.status_code == 503
        assert "database is not answering" in refusal.json()["detail"]
        assert not answers(f"{url}/health/")
    wait_for(lambda: search(url).ok, seconds=30)
    assert ending_of(site, job)[0] == "done"


@pytest.mark.parametrize("service", ["postgres", "redis"])
def test_chat_resumes_and_misses_nothing(on_postgres, service, request):
    sessions = make_sessions(on_postgres, 2)
    url = on_postgres.serve("--no-starter")

    async def talk():
        async with ChatClient(url, sessions[0]) as one, ChatClient(url, sessions[1]) as other:
            await one.send("before")
            with away(request.getfixturevalue(service)):
                during = asyncio.create_task(one.send("during"))
                await asyncio.sleep(3)
            await asyncio.wait_for(during, 90)
            await one.send("after")
            await until(lambda: "after" in other.texts)
            return other.texts

    assert asyncio.run(talk()) == ["before", "during", "after"]
