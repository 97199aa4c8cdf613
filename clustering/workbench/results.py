"""Run a tool for a user: at once when that is quick, and otherwise as a job."""

import csv
import io
import tempfile
import time
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, ExitStack, nullcontext
from dataclasses import replace
from typing import Any

from django.core.files import File
from django.db import transaction
from django.utils.translation import gettext as _

from accounts.models import User
from clustering.workbench.inputs import corpora_for, tool_arguments
from clustering.workbench.models import Result, Upload
from clustering.workbench.retention import make_room, require_free_worker
from clustering.workbench.site_lexicon import SiteLexicon
from clustering.workbench.tools.tool import FILE_KINDS, Context, Kind, Tool, get_tool
from lexicon.jobs.queue import cancel_job, start_job
from lexicon.progress import Progress

QUICK_BYTES = 200_000
QUICK_SECONDS = 2.0
SHOWN_ROWS = 1_000
_MOST_WARNINGS = 20
# Their size says little of how long they take to read.
_PACKED = (b"PK", b"\x1f\x8b", b"\xfd7z", b"BZh", b"%PDF", b"\xd0\xcf")


class _TooSlow(Exception):
    """The work does not fit in a request after all."""


def start(name: str, *, owner: User, arguments: Mapping[str, Any], encoding: str = "") -> Result:
    """Record a use of a tool, and do it or queue it. A file field lists references or new files."""
    tool = get_tool(name)
    result = Result.objects.create(owner=owner, tool=name, encoding=encoding)
    try:
        _remember(tool, result, arguments)
        if not (tool.quick and _is_small(tool, result) and _done_at_once(result)):
            with transaction.atomic():
                require_free_worker(owner)
                label = f"{_(tool.title)}: {result.subject}"
                result.job = start_job("workbench.tool", label=label, owner=owner, result=result.pk)
                result.save()
    except BaseException:
        discard(result)
        raise
    make_room(owner)
    return result


def compute(
    result: Result, progress: Progress, finishing: AbstractContextManager[Any] | None = None
) -> None:
    """Run the tool, and store its table. The row changes only inside ``finishing``."""
    tool = get_tool(result.tool)
    warnings: list[str] = []
    context = Context(
        lexicon=SiteLexicon(),
        warn=warnings.append,
        progress=progress,
        encoding=result.encoding or None,
    )
    with ExitStack() as stack, tempfile.TemporaryFile() as table:
        report = tool.run(context, **tool_arguments(tool, result, stack))
        result.header, result.first_rows, result.row_count = list(report.header), [], 0
        noted = replace(report, rows=_noting(report.rows, result))
        table.writelines(line.encode() for line in noted.lines())
        result.details = dict(report.details())
        result.warnings = list(dict.fromkeys(warnings))[:_MOST_WARNINGS]
        result.file.save("result", File(table), save=False)
    try:
        with finishing or nullcontext():
            result.save(force_update=True)
    except BaseException:
        result.file.delete(save=False)
        raise


def discard(result: Result) -> None:
    if result.job:
        cancel_job(result.job)
    uploads = list(result.uploads.values_list("pk", flat=True))
    result.delete()
    Upload.objects.filter(pk__in=uploads, results=None).delete()


def stored_lines(result: Result) -> Iterator[str]:
    with result.file.open("rb") as file:
        yield from map(bytes.decode, file)


def csv_lines(result: Result) -> Iterator[str]:
    """Stream a result for Excel. Its cells were made safe when the TSV was written."""
    yield "\ufeff"
    for row in csv.reader(stored_lines(result), delimiter="\t"):
        line = io.StringIO()
        csv.writer(line).writerow(row)
        yield line.getvalue()


def _remember(tool: Tool, result: Result, arguments: Mapping[str, Any]) -> None:
    names = []
    for field in tool.fields:
        value = arguments.get(field.name, field.initial)
        if field.kind in FILE_KINDS:
            value = [_reference(each, result) for each in value or ()]
            names += [_title(each, result) for each in value]
        elif field.kind in (Kind.TEXT, Kind.WORDS):
            names += [value] if field.kind is Kind.TEXT else value
        result.arguments[field.name] = value
    result.subject = ", ".join(filter(None, names))[:200]
    result.save()


def _reference(given: Any, result: Result) -> dict[str, Any]:
    if isinstance(given, File):
        upload = Upload(owner=result.owner, name=(given.name or "")[-255:], size=given.size)
        upload.file.save("upload", given, save=False)
        with transaction.atomic():
            upload.save()
            result.uploads.add(upload)
        return {"upload": upload.pk}
    if "upload" in given:
        result.uploads.add(*Upload.objects.filter(owner=result.owner, pk=given["upload"]))
    return given


def _title(reference: dict[str, Any], result: Result) -> str:
    if "upload" in reference:
        return str(result.uploads.filter(pk=reference["upload"]).first() or "")
    if "corpus" in reference:
        return str(corpora_for(result.owner).filter(pk=reference["corpus"]).first() or "")
    return " ".join(reference.get("text", "")[:40].split())


def _is_small(tool: Tool, result: Result) -> bool:
    fields = (field for field in tool.fields if field.kind in FILE_KINDS)
    references = [each for field in fields for each in result.arguments[field.name]]
    uploads = list(result.uploads.all())
    size = sum(upload.size for upload in uploads)
    size += sum(len(each.get("text", "")) for each in references)
    if size > QUICK_BYTES or any("corpus" in each for each in references):
        return False
    return not any(map(_is_packed, uploads))


def _is_packed(upload: Upload) -> bool:
    with upload.file.open("rb") as file:
        head = file.read(1024)
    return head.lstrip().startswith(_PACKED) or head[257:262] == b"ustar"


def _done_at_once(result: Result) -> bool:
    deadline = time.monotonic() + QUICK_SECONDS

    def watch_the_clock(fraction: float, stage: str) -> None:
        if time.monotonic() > deadline:
            raise _TooSlow

    try:
        compute(result, watch_the_clock)
    except _TooSlow:
        result.refresh_from_db()
        return False
    return True


def _noting(rows: Iterable[Sequence[object]], result: Result) -> Iterator[Sequence[object]]:
    for row in rows:
        result.row_count += 1
        if result.row_count <= SHOWN_ROWS:
            result.first_rows.append([_plain(cell) for cell in row])
        yield row


def _plain(cell: object) -> object:
    return cell if type(cell) in (int, float) else "" if cell is None else str(cell)
