import asyncio

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from lexicon.files import limits
from nisel.handler import PooledHandler
from nisel.uploads import limit_bodies


@pytest.fixture(autouse=True)
def _small_limit(monkeypatch):
    monkeypatch.setattr(limits, "UPLOAD_BYTES", 1000)


@pytest.mark.parametrize("address", ["/workbench/tools/wordstats/", "/admin/", "/api/v1/search/"])
def test_every_address_refuses_an_upload_over_the_limit(moderator_client, address):
    response = moderator_client.post(address, {"files": SimpleUploadedFile("a", b"kelb " * 200)})
    assert response.status_code == 413
    assert "up to 1,000 bytes" in response.text


@pytest.mark.parametrize(
    ("headers", "blocks", "status", "stored"),
    [([(b"content-length", b"6000")], 10, 413, 0), ([], 10, 413, 600), ([], 1, 403, 600)],
)
@pytest.mark.django_db(transaction=True)
def test_under_asgi_no_more_than_the_limit_is_stored(headers, blocks, status, stored):
    handed_on, sent = [], []
    django = PooledHandler()

    async def watched(scope, receive, send):
        async def note():
            handed_on.append(await receive())
            return handed_on[-1]

        await django(scope, note, send)

    async def post():
        incoming = asyncio.Queue()
        for left in reversed(range(blocks)):
            incoming.put_nowait({"type": "http.request", "body": b"k" * 600, "more_body": left > 0})

        async def send(message):
            sent.append(message)

        scope = {"type": "http", "method": "POST", "path": "/language/", "query_string": b""}
        scope["headers"] = [(b"host", b"localhost"), *headers]
        await limit_bodies(watched)(scope, incoming.get, send)

    asyncio.run(post())
    assert sent[0]["status"] == status
    assert sum(len(message.get("body", b"")) for message in handed_on) == stored
