"""One queue for each kind of amendment."""

from datetime import date
from typing import Any, ClassVar

from django.contrib import admin
from django.contrib.admin.options import IncorrectLookupParameters
from django.contrib.admin.views.main import ChangeList
from django.db.models import Count, Model, OuterRef, QuerySet, Subquery
from django.db.models.functions import Coalesce
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.loader import render_to_string
from django.urls import URLPattern, path, reverse
from django.utils.html import format_html
from django.utils.timezone import localdate
from django.utils.translation import gettext_lazy as _

from lexicon import models
from lexicon.admin import bulk, filters
from lexicon.admin.pages import LexiconAdmin
from lexicon.admin.review import Review
from lexicon.amendments.differences import outlook
from lexicon.amendments.list_files import LIST_READERS
from lexicon.kinds import KINDS
from lexicon.models import Action, Amendment, Vote
from lexicon.prefixes import starting_with

_CHANGES_SHOWN = 14


class QueueList(ChangeList):
    def url_for_result(self, result: Model) -> str:
        """Carry the list's filters along, so that "next" stays inside them."""
        route = f"admin:lexicon_{self.opts.model_name}_change"
        return reverse(route, args=[result.pk]) + self.get_query_string().rstrip("?")


class QueueAdmin(LexiconAdmin[Amendment]):
    kind: ClassVar[str]
    change_list_template = "admin/lexicon/queue.html"
    list_display = ["about", "action", "changes", "proposer", "sureness", "seconded", "posted"]
    list_filter = [
        filters.StatusFilter,
        filters.OriginFilter,
        filters.ConfidenceFilter,
        "created_at",
        filters.AuthorFilter,
        filters.ActionFilter,
        filters.DecisionFilter,
    ]
    list_per_page = 50
    list_select_related = ["author"]
    search_fields = ["subject_key"]
    ordering = ["pk"]
    preserve_filters = False
    actions = ["decide_selected"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Amendment]:
        votes = Vote.objects.filter(amendment=OuterRef("pk")).values("amendment")
        rows = super().get_queryset(request).posted().filter(kind=self.kind)  # type: ignore[attr-defined]
        return rows.annotate(
            seconds=Coalesce(Subquery(votes.annotate(n=Count("pk")).values("n")), 0)
        )

    def get_search_results(
        self, request: HttpRequest, queryset: QuerySet[Amendment], search_term: str
    ) -> tuple[QuerySet[Amendment], bool]:
        if typed := search_term.strip("- ")[:200]:
            queryset = queryset.filter(starting_with("subject_key", typed))
        return queryset, False

    def get_changelist(self, request: HttpRequest, **kwargs: Any) -> type[ChangeList]:
        return QueueList

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Amendment | None = None) -> bool:
        return False

    def get_urls(self) -> list[URLPattern]:
        guard, name = self.admin_site.admin_view, f"lexicon_{self.opts.model_name}"
        return [
            path("review/", guard(self.first_view), name=f"{name}_review"),
            path("bulk/", guard(self.bulk_view), name=f"{name}_bulk"),
            path("<int:object_id>/edit/", guard(self.edit_view), name=f"{name}_edit"),
            path("file/", guard(self.file_view), name=f"{name}_file"),
            *super().get_urls(),
        ]

    def url(self, request: HttpRequest, route: str, *args: int) -> str:
        """Return the address of one of this queue's pages, with the present filters."""
        query = request.GET.copy()
        query.pop("p", None)
        address = reverse(f"admin:lexicon_{self.opts.model_name}_{route}", args=args)
        return f"{address}?{query.urlencode()}".rstrip("?")

    def listed(self, request: HttpRequest) -> Any:
        try:
            return self.get_changelist_instance(request).queryset
        except IncorrectLookupParameters as error:
            raise Http404 from error

    def listed_ids(self, request: HttpRequest) -> list[int]:
        return list(self.listed(request).values_list("pk", flat=True))

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        context = {"is_nav_sidebar_enabled": False, "takes_files": self.kind in LIST_READERS}
        response = super().changelist_view(request, context)
        if listing := (getattr(response, "context_data", None) or {}).get("cl"):
            rows = list(listing.result_list)
            for row, found in zip(rows, outlook(rows).values(), strict=True):
                row.differences, row.conflicts = found
        return response

    def change_view(
        self, request: HttpRequest, object_id: str, *args: Any, **kwargs: Any
    ) -> HttpResponse:
        return Review(self, request, object_id).review()

    def edit_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        return Review(self, request, object_id).edit()

    def first_view(self, request: HttpRequest) -> HttpResponse:
        self.acting_moderator(request)
        first = self.listed(request).first()
        return redirect(
            self.url(request, "change", first.pk) if first else self.url(request, "changelist")
        )

    def file_view(self, request: HttpRequest) -> HttpResponse:
        if self.kind not in LIST_READERS:
            raise Http404
        return bulk.propose_file(self, request, self.kind)

    def bulk_view(self, request: HttpRequest) -> HttpResponse:
        if request.method == "POST":
            return bulk.start(self, request, self.kind)
        return self.decide_selected(request, self.listed(request))

    @admin.action(description=_("Accept, reject or revert the selected"), permissions=["change"])
    def decide_selected(self, request: HttpRequest, queryset: QuerySet[Amendment]) -> HttpResponse:
        self.acting_moderator(request)
        return bulk.confirmation(self, request, list(queryset.values_list("pk", flat=True)))

    @admin.display(description=_("subject"), ordering="subject_key")
    def about(self, amendment: Amendment) -> str:
        return amendment.subject

    @admin.display(description=_("change"))
    def changes(self, amendment: Any) -> str:
        fields = [field for difference in amendment.differences for field in difference.fields]
        if amendment.action != Action.CHANGE:
            fields = [field for field in fields if field.name in KINDS[self.kind].gist]
        items = [
            (item.text, is_new)
            for field in fields
            for is_new, side in enumerate([field.before, field.after])
            for item in side
            if item.is_changed
        ]
        context = {
            "amendment": amendment,
            "items": items[:_CHANGES_SHOWN],
            "more": items[_CHANGES_SHOWN:],
        }
        return render_to_string("admin/lexicon/changes.html", context)

    @admin.display(description=_("from"), ordering="author__name")
    def proposer(self, amendment: Amendment) -> str:
        if amendment.author and amendment.origin_id is None:
            return format_html('<a href="?author={}">{}</a>', amendment.author_id, amendment.author)
        return filters.origin_name(amendment.origin, amendment.origin_id)

    @admin.display(description=_("confidence"), ordering=Coalesce("confidence", -1.0))
    def sureness(self, amendment: Amendment) -> str:
        return "" if amendment.confidence is None else f"{amendment.confidence:.2f}"

    @admin.display(description=_("votes"), ordering="seconds")
    def seconded(self, amendment: Any) -> str:
        return f"+{amendment.seconds}" if amendment.seconds else ""

    @admin.display(description=_("date"), ordering="created_at")
    def posted(self, amendment: Amendment) -> date:
        return localdate(amendment.created_at)


@admin.register(models.EntryAmendment)
class EntryQueue(QueueAdmin):
    kind = "entry"


@admin.register(models.ClusterAmendment)
class ClusterQueue(QueueAdmin):
    kind = "cluster"


@admin.register(models.WordAmendment)
class WordQueue(QueueAdmin):
    kind = "word"


@admin.register(models.AffixAmendment)
class AffixQueue(QueueAdmin):
    kind = "affix"
