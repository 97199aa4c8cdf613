"""Run uvicorn the same way for `nisel serve` and `nisel web`."""

import socket
from typing import Any

from lexicon.errors import InputError

APPLICATION = "nisel.asgi:application"
OPTIONS: dict[str, Any] = {
    "lifespan": "off",
    "log_config": None,
    "access_log": False,  # Addresses hold one-time links, and what people looked up.
    "proxy_headers": False,  # Django reads them, as NISEL_PROXIES says.
    "server_header": False,
    "timeout_graceful_shutdown": 5,
    "timeout_keep_alive": 75,  # Above a proxy's own limit, so that it closes first.
    "ws_max_size": 2**16,
    "ws_per_message_deflate": False,  # It took a third of the event loop's time in a full room.
}


def listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server((host, port), family=family, backlog=2048)
    except (OSError, OverflowError) as error:
        raise InputError(f"cannot listen on port {port} ({error}); try --port") from error
    # Accepted sockets inherit this. Without it a reply can wait 40 ms for an acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
