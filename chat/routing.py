from typing import Any

from channels.auth import AuthMiddlewareStack
from channels.routing import URLRouter
from django.urls import path, re_path

from chat.live.socket import RoomSocket


async def refuse(scope: Any, receive: Any, send: Any) -> None:
    """Channels would answer an unknown address with a server error."""
    await receive()
    await send({"type": "websocket.close"})


socket_patterns = [path("chat/<slug:slug>/socket/", RoomSocket.as_asgi())]
_any_other = re_path("", refuse)  # type: ignore[arg-type]
sockets = AuthMiddlewareStack(URLRouter([*socket_patterns, _any_other]))
