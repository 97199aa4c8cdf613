"""The public downloads page, and the files of each release."""

from django.db.models import QuerySet
from django.http import FileResponse, Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.utils.cache import get_conditional_response
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from accounts.access import public
from dictionary.models import Release, ReleaseFile

_USES = {
    "jsonl": _("Everything, for programs and for another Nisel site."),
    "csv": _("A row for each entry, for Excel and other spreadsheets."),
    "lift": _("For FieldWorks, WeSay and Lexique Pro."),
    "tei": _("For archives and digital editions."),
    "stardict": _("For GoldenDict, KOReader and other dictionary readers."),
    "hunspell": _("Spell checking in LibreOffice and Firefox."),
    "text": _("For reading and searching in any editor."),
    "words": _("Every spelling, with its count where that is known."),
}
_LABELS = {"csv": _("Spreadsheet (CSV)"), "text": _("Plain text"), "words": _("Word list")}


def _published() -> QuerySet[Release]:
    return Release.objects.exclude(published_at=None)


@public
@require_safe
def downloads(request: HttpRequest, version: str | None = None) -> HttpResponse:
    releases = list(_published())
    release = next((one for one in releases if version in (None, one.version)), None)
    if version and not release:
        raise Http404
    files = list(release.files.all()) if release else []
    context = {
        "release": release,
        "formats": [
            (file, _LABELS.get(file.format, file.label), _USES.get(file.format, ""))
            for file in files
            if file.format
        ],
        "extras": [file for file in files if not file.format],
        "others": [one for one in releases if one != release],
    }
    return render(request, "dictionary/downloads.html", context)


@public
@require_safe
def download(request: HttpRequest, version: str, name: str) -> HttpResponseBase:
    files = ReleaseFile.objects.filter(release__in=_published())
    file = get_object_or_404(files, release__version=version, name=name)
    etag = f'"{file.sha256}"'
    if unchanged := get_conditional_response(request, etag=etag):
        return unchanged
    try:
        content = file.file.open("rb")
    except FileNotFoundError as error:
        raise Http404 from error
    kind = "application/octet-stream" if file.format else "text/plain; charset=utf-8"
    response = FileResponse(
        content, as_attachment=bool(file.format), filename=name, content_type=kind
    )
    response["ETag"] = etag
    return response
