"""Answer each HTTP request on one pooled thread.

Every view here is synchronous. Django's own ASGI handler would start a thread for each request,
cross to it twice for each middleware, and open the database anew, which costs more than a search.
"""

from collections.abc import AsyncIterator, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import IO, Any

from asgiref.sync import ThreadSensitiveContext, sync_to_async
from django.core import signals
from django.core.exceptions import RequestAborted
from django.core.handlers.asgi import ASGIHandler, get_script_prefix
from django.db import close_old_connections, connections
from django.urls import set_script_prefix

READING_THREADS = 8
WRITING_THREADS = 6
_BLOCK_BYTES = 2**18


class PooledHandler(ASGIHandler):
    def __init__(self) -> None:
        self.load_middleware(is_async=False)
        # Two pools, so that requests which wait for a write lock never hold up search.
        self._read, self._write = (
            sync_to_async(self._respond, thread_sensitive=False, executor=ThreadPoolExecutor(size))
            for size in (READING_THREADS, WRITING_THREADS)
        )

    async def __call__(self, scope: Any, receive: Any, send: Any) -> None:
        try:
            body = await self.read_body(receive)
        except RequestAborted:
            return
        with body:
            respond = self._read if scope["method"] in ("GET", "HEAD") else self._write
            response = await respond(scope, body)
            if response.streaming:
                await self._stream(response, send)
            else:
                await self.send_response(response, send)

    def _respond(self, scope: Any, body: IO[bytes]) -> Any:
        set_script_prefix(get_script_prefix(scope))
        signals.request_started.send(sender=type(self), scope=scope)
        request, refusal = self.create_request(scope, body)
        response: Any = self.get_response(request) if request else refusal
        if response.streaming:
            close_old_connections()
        else:
            response.close()
        return response

    async def _stream(self, response: Any, send: Any) -> None:
        """Send a download in blocks, from a thread of its own, as its reader may be slow."""
        async with ThreadSensitiveContext():
            try:
                if not response.is_async:
                    response.streaming_content = _blocks(response.streaming_content)
                await self.send_response(response, send)
            finally:
                await sync_to_async(response.close)()
                await sync_to_async(connections.close_all)()


async def _blocks(parts: Iterator[bytes]) -> AsyncIterator[bytes]:
    def next_block() -> bytes:
        block = bytearray()
        while len(block) < _BLOCK_BYTES and (part := next(parts, None)) is not None:
            block += part
        return bytes(block)

    while block := await sync_to_async(next_block)():
        yield block
