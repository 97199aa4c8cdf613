from collections.abc import Iterator
from itertools import islice

from django.http import StreamingHttpResponse
from django.utils.http import content_disposition_header
from django.utils.text import slugify

from lexicon.maltese import fold

_TYPES = {"csv": "text/csv", "tsv": "text/tab-separated-values", "txt": "text/plain"}
_LINES_A_BLOCK = 2_000


def attachment(lines: Iterator[str], name: str, ending: str) -> StreamingHttpResponse:
    filename = f"{slugify(fold(name))[:60] or 'nisel'}.{ending}"
    return StreamingHttpResponse(
        iter(lambda: "".join(islice(lines, _LINES_A_BLOCK)), ""),
        content_type=f"{_TYPES[ending]}; charset=utf-8",
        headers={"Content-Disposition": content_disposition_header(True, filename)},
    )
