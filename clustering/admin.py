from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from clustering.models import Corpus, CorpusFile, GoldFile, Run
from lexicon.jobs.queue import cancel_job


class StartedElsewhere(admin.ModelAdmin):
    """Corpora and runs are added on the page that starts a run."""

    ordering = ["-pk"]

    def add_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        return redirect("clustering:new_run")


class CorpusFileInline(admin.TabularInline):
    """Read-only, and with no link: a stored file is never served."""

    model = CorpusFile
    fields = ["name", "size", "sha256"]
    readonly_fields = ["name", "size", "sha256"]
    can_delete = False
    extra = max_num = 0


@admin.register(Corpus)
class CorpusAdmin(StartedElsewhere):
    list_display = ["name", "is_word_list", "is_public", "is_starter", "created_at"]
    list_filter = ["is_public", "is_word_list"]
    search_fields = ["name"]
    fields = ["name", "is_public", "is_word_list", "created_at"]
    readonly_fields = ["is_word_list", "created_at"]
    inlines = [CorpusFileInline]


@admin.register(Run)
class RunAdmin(StartedElsewhere):
    list_display = ["__str__", "state", "family_count", "started_by", "created_at", "page"]
    list_filter = ["method", "corpus"]
    list_select_related = ["corpus", "job", "started_by"]
    fields = ["page", "corpus", "method", "state", "parameters", "started_by", "finished_at"]
    actions = ["cancel"]

    def has_change_permission(self, request: HttpRequest, obj: Run | None = None) -> bool:
        return False

    @admin.display(description=_("state"))
    def state(self, run: Run) -> str:
        return str(run.state.label)

    @admin.display(description=_("families"))
    def family_count(self, run: Run) -> int | None:
        return run.summary.get("families")

    @admin.display(description=_("page"))
    def page(self, run: Run) -> str:
        return format_html('<a href="{}">{}</a>', run.get_absolute_url(), _("Open the run"))

    @admin.action(description=_("Cancel the selected runs"), permissions=["delete"])
    def cancel(self, request: HttpRequest, runs: QuerySet[Run]) -> None:
        count = sum(cancel_job(run.job) for run in runs.select_related("job") if run.job)
        self.message_user(request, _("Runs cancelled: %(count)s.") % {"count": count})


@admin.register(GoldFile)
class GoldFileAdmin(admin.ModelAdmin):
    list_display = ["name", "created_at"]

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False
