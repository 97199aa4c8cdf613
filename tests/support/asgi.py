"""The whole ASGI application in a thread, for tests that need sockets and the test database."""

import contextlib
import threading

import uvicorn
from django.test import Client

from nisel import server
from tests.support.site import wait_for


@contextlib.contextmanager
def asgi_server():
    """Give the address. The test needs `transactional_db`."""
    listener = server.listen("127.0.0.1", 0)
    running = uvicorn.Server(uvicorn.Config(server.APPLICATION, **server.OPTIONS))
    thread = threading.Thread(target=running.run, args=[[listener]], daemon=True)
    thread.start()
    try:
        wait_for(lambda: running.started)
        yield f"http://127.0.0.1:{listener.getsockname()[1]}"
    finally:
        running.should_exit = True
        thread.join(60)
        assert not thread.is_alive(), "the server did not stop"


def session_of(user):
    client = Client()
    client.force_login(user)
    return client.cookies["sessionid"].value
