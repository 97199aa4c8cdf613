from collections.abc import Iterable, Iterator

from django.http import HttpResponse, StreamingHttpResponse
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


def streamed_download(lines: Iterator[str], name: str, ending: str) -> StreamingHttpResponse:
    return StreamingHttpResponse(lines, headers=_headers(name, ending))
