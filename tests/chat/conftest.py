import pytest

from chat.models import Room
from tests.support.asgi import asgi_server


@pytest.fixture
def room(db):
    return Room.objects.create(name="General", slug="general")


@pytest.fixture
def address(transactional_db, room, monkeypatch):
    monkeypatch.setattr("chat.live.relay.ROUND_SECONDS", 0.1)
    with asgi_server() as address:
        yield address
