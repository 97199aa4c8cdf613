"""The report's files."""

import tempfile
import zipfile
from collections.abc import Iterable
from typing import IO

from django.http import FileResponse, Http404, HttpRequest
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_safe

from accounts.access import moderators_only
from evaluation.models import Study
from evaluation.reporting.export import HEADER, judgement_rows
from evaluation.reporting.report import Report
from evaluation.reporting.typesetting import as_csv, as_latex
from evaluation.results import Results
from evaluation.settling import GOLD_HEADER, gold_rows
from lexicon.files import table_lines


@moderators_only
@require_safe
def judgements(request: HttpRequest, key: str) -> FileResponse:
    study = get_object_or_404(Study, key=key)
    return _download(study, "judgements.csv", table_lines(HEADER, judgement_rows(study)))


@moderators_only
@require_safe
def gold(request: HttpRequest, key: str) -> FileResponse:
    study = get_object_or_404(Study, key=key)
    return _download(study, "gold.tsv", table_lines(GOLD_HEADER, gold_rows(study), separator="\t"))


@moderators_only
@require_safe
def figure(request: HttpRequest, key: str, name: str, extension: str) -> FileResponse:
    study = get_object_or_404(Study, key=key)
    if not (text := _figures(study).get(f"{name}.{extension}")):
        raise Http404
    return _download(study, f"{name}.{extension}", [text])


@moderators_only
@require_safe
def everything(request: HttpRequest, key: str) -> FileResponse:
    study = get_object_or_404(Study, key=key)
    file = _scratch_file()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in _figures(study).items():
            archive.writestr(name, text)
    return _attachment(study, "report.zip", file)


def _figures(study: Study) -> dict[str, str]:
    files: dict[str, str] = {}
    for table, chart in Report(Results(study)).sections:
        files[f"{table.name}.csv"] = "".join(as_csv(table))
        files[f"{table.name}.tex"] = as_latex(table)
        if chart:
            files[f"{table.name}.svg"] = chart
    return files


def _download(study: Study, name: str, lines: Iterable[str]) -> FileResponse:
    # Written whole first, so that a failure is an error and never a short file.
    file = _scratch_file()
    for line in lines:
        file.write(line.encode())
    return _attachment(study, name, file)


def _scratch_file() -> IO[bytes]:
    return tempfile.SpooledTemporaryFile(2**22)


def _attachment(study: Study, name: str, file: IO[bytes]) -> FileResponse:
    file.seek(0)
    return FileResponse(file, as_attachment=True, filename=f"study-{study.pk}-{name}")
