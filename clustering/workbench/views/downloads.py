from collections.abc import AsyncIterator, Iterable, Iterator
from itertools import islice

from asgiref.sync import sync_to_async
from django.core.handlers.asgi import ASGIRequest
from django.http import HttpRequest, HttpResponse, StreamingHttpResponse
from django.utils.http import content_disposition_header
from django.utils.text import slugify

from lexicon.maltese import fold

TYPES = {"csv": "text/csv", "tsv": "text/tab-separated-values", "txt": "text/plain"}


def _headers(name: str, ending: str) -> dict[str, str]:
    filename = f"{slugify(fold(name))[:60] or 'nisel'}.{ending}"
    return {
        "Content-Type": f"{TYPES[ending]}; charset=utf-8",
        "Content-Disposition": content_disposition_header(True, filename) or "",
    }


def small_download(lines: Iterable[str], name: str, ending: str) -> HttpResponse:
    return HttpResponse("".join(lines), headers=_headers(name, ending))


def streamed_download(
    request: HttpRequest, lines: Iterator[str], name: str, ending: str
) -> StreamingHttpResponse:
    """Under ASGI, Django would gather an ordinary iterator in memory before sending any of it."""

    def next_block() -> str:
        return "".join(islice(lines, 2_000))

    async def blocks() -> AsyncIterator[str]:
        while block := await sync_to_async(next_block)():
            yield block

    content = blocks() if isinstance(request, ASGIRequest) else iter(next_block, "")
    return StreamingHttpResponse(content, headers=_headers(name, ending))
