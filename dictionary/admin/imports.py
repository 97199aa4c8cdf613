"""Upload a dictionary, correct its preview, and commit it."""

from typing import Any

from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.utils.translation import gettext_lazy as _

from accounts.access import SignedInRequest
from dictionary.admin.import_forms import OptionsForm, RowForm, UploadForm
from dictionary.importing import uploads
from dictionary.models import DictionaryImport, PreviewRow
from lexicon.errors import InputError
from lexicon.maltese import fold

_PAGE_ROWS = 25
_KINDS = {
    "entries": _("entries"),
    "starter entries replaced": _("starter entries replaced"),
    "meanings": _("meanings"),
    "forms": _("forms"),
    "words": _("words"),
    "roots": _("roots"),
    "affixes": _("affixes"),
    "families": _("word families"),
    "pronunciations": _("pronunciations"),
}


@admin.register(DictionaryImport)
class ImportAdmin(admin.ModelAdmin[DictionaryImport]):
    list_display = ["name", "state", "created_at", "committed_at"]
    list_select_related = ["job"]

    @admin.display(description=_("state"))
    def state(self, upload: DictionaryImport) -> str:
        if upload.committed_at:
            return str(_("imported"))
        if upload.job and upload.job.state != upload.job.State.DONE:
            return upload.job.get_state_display()
        return str(_("waiting for your review"))

    def add_view(self, request: SignedInRequest, *args: Any, **kwargs: Any) -> HttpResponse:  # type: ignore[override]
        if not self.has_add_permission(request):
            raise PermissionDenied
        posted = (request.POST, request.FILES) if request.method == "POST" else ()
        form = UploadForm(*posted)
        if form.is_valid():
            uploads.start_preview(form.instance, moderator=request.user)
            return redirect(form.instance)
        return self._page(request, "upload", title=_("Import a dictionary"), form=form)

    def change_view(  # type: ignore[override]
        self, request: SignedInRequest, object_id: str, *args: Any, **kwargs: Any
    ) -> HttpResponse:
        if not self.has_change_permission(request):
            raise PermissionDenied
        if not (upload := self.get_object(request, object_id)):
            raise Http404
        action = request.POST.get("action")
        options = OptionsForm(request.POST if action == "preview" else None, instance=upload)
        page = Paginator(_chosen_rows(request, upload), _PAGE_ROWS).get_page(
            request.GET.get("page")
        )
        rows = [RowForm(row) for row in page]
        try:
            if options.is_valid():
                uploads.start_preview(upload, moderator=request.user)
                return redirect(upload)
            if action in ("save", "commit"):
                rows = _posted_rows(request, upload)
                if all(form.is_valid() for form in rows):
                    uploads.correct_rows(upload, [form.row for form in rows])
                    if action == "commit":
                        uploads.start_commit(upload, moderator=request.user)
                        return redirect(upload)
                    if any(form.has_changed() for form in rows):
                        messages.success(request, _("Your corrections are saved."))
                    return redirect(request.get_full_path())
        except InputError as error:
            messages.error(request, str(error))
            return redirect(upload)
        return self._page(
            request,
            "review",
            title=upload.name,
            upload=upload,
            job=upload.job,
            options=options,
            page=page,
            rows=rows,
            outcomes=PreviewRow.Outcome.choices,
            **_summary(upload.report),
        )

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> Any:
        # The default would list every row of the preview.
        return [str(upload) for upload in objs], {}, set(), []

    def delete_model(self, request: HttpRequest, obj: DictionaryImport) -> None:
        uploads.delete_upload(obj)

    def delete_queryset(self, request: HttpRequest, queryset: QuerySet[DictionaryImport]) -> None:
        for upload in queryset:
            uploads.delete_upload(upload)

    def _page(self, request: HttpRequest, name: str, **context: Any) -> HttpResponse:
        context |= {**self.admin_site.each_context(request), "opts": self.opts}
        return TemplateResponse(request, f"admin/dictionary/dictionaryimport/{name}.html", context)


def _chosen_rows(request: HttpRequest, upload: DictionaryImport) -> QuerySet[PreviewRow]:
    rows = upload.rows.filter(folded__startswith=fold(request.GET.get("q", "")[:100]))
    shown = request.GET.get("show")
    if shown == "corrected":
        return rows.exclude(correction={}, is_left_out=False)
    return rows.filter(outcome=shown) if shown in PreviewRow.Outcome.values else rows


def _posted_rows(request: HttpRequest, upload: DictionaryImport) -> list[RowForm]:
    ids = [int(pk) for pk in request.POST.getlist("row") if pk.isdecimal() and len(pk) < 16]
    return [RowForm(row, request.POST) for row in upload.rows.filter(pk__in=ids)]


def _summary(report: dict[str, Any]) -> dict[str, Any]:
    def labelled(counts: dict[str, int], labels: dict[str, Any]) -> list[tuple[Any, int]]:
        return [(label, counts[kind]) for kind, label in labels.items() if counts.get(kind)]

    headings = {
        "added": _("Added"),
        "changed": _("Changed"),
        "unchanged": _("Already there"),
        "found": _("Also in the file"),
    }
    counts = [
        (_("Entries"), labelled(report.get("outcomes", {}), dict(PreviewRow.Outcome.choices))),
        *((heading, labelled(report.get(key, {}), _KINDS)) for key, heading in headings.items()),
    ]
    skipped = report.get("skipped", {}).items()
    return {
        "counts": [(heading, items) for heading, items in counts if items],
        "skipped": [(count, reason, report["examples"][reason]) for reason, count in skipped],
    }
