from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from lexicon.jobs.models import Job
from lexicon.jobs.queue import cancel_job


@admin.register(Job)
class JobAdmin(admin.ModelAdmin[Job]):
    list_display = ["label", "state", "stage", "owner", "created_at", "finished_at"]
    list_filter = ["state", "handler"]
    list_select_related = ["owner"]
    exclude = ["parent", "arguments", "result"]  # They may hold a person's private text.
    actions = ["cancel"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Job]:
        return super().get_queryset(request).filter(parent=None)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Job | None = None) -> bool:
        return False

    @admin.action(description=_("Cancel the selected jobs"), permissions=["delete"])
    def cancel(self, request: HttpRequest, queryset: QuerySet[Job]) -> None:
        cancelled = sum(cancel_job(job) for job in queryset)
        self.message_user(request, _("Jobs cancelled: %(count)s") % {"count": cancelled})
