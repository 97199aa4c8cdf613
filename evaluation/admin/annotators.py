from typing import Any

from django.contrib import admin, messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext_lazy as _

from evaluation.admin.items import PartOfStudyAdmin
from evaluation.annotators import set_excluded
from evaluation.models import Annotator
from lexicon.files import table_lines


class FlagFilter(admin.SimpleListFilter):
    title = _("flags")
    parameter_name = "flagged"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, Any]]:
        return [("yes", _("flagged"))]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> QuerySet[Any]:
        return queryset.filter(Annotator.FLAGGED) if self.value() else queryset


@admin.register(Annotator)
class AnnotatorAdmin(PartOfStudyAdmin):
    list_display = [
        *("__str__", "study", "user", "participant_id", "judged"),
        *("flagged_for", "finished_at", "is_excluded"),
    ]
    list_select_related = ["study", "user"]
    list_filter = ["study", FlagFilter, "is_excluded"]
    search_fields = ["participant_id"]
    actions = ["exclude_annotators", "include_annotators", "download_participants"]
    readonly_fields = [
        *("study", "user", "participant_id", "consented_at", "finished_at", "judged"),
        *("answered", "hasty", "tests_taken", "tests_failed", "flagged_for"),
    ]
    fields = ["is_excluded", *readonly_fields]

    @admin.display(description=_("flags"))
    def flagged_for(self, annotator: Annotator) -> str:
        return ", ".join(map(str, annotator.flags))

    def save_model(self, request: HttpRequest, obj: Annotator, form: Any, change: bool) -> None:
        set_excluded([obj], excluded=obj.is_excluded)

    @admin.action(description=_("Exclude the selected annotators"), permissions=["change"])
    def exclude_annotators(self, request: HttpRequest, chosen: QuerySet[Annotator]) -> None:
        set_excluded(chosen, excluded=True)
        messages.success(request, _("Their judgements no longer count."))

    @admin.action(description=_("Count the selected annotators again"), permissions=["change"])
    def include_annotators(self, request: HttpRequest, chosen: QuerySet[Annotator]) -> None:
        set_excluded(chosen, excluded=False)
        messages.success(request, _("Their judgements count again."))

    @admin.action(description=_("Download the selected annotators, to approve payments"))
    def download_participants(self, request: HttpRequest, chosen: QuerySet[Annotator]) -> Any:
        header = ["annotator", "participant_id", "judgements", "finished", "flags"]
        rows = (
            [str(a), a.participant_id, a.judged, int(bool(a.finished_at)), self.flagged_for(a)]
            for a in chosen
        )
        headers = {"Content-Disposition": 'attachment; filename="participants.csv"'}
        return HttpResponse(table_lines(header, rows), content_type="text/csv", headers=headers)
