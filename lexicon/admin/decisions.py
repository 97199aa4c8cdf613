"""The log of who decided what, from which a whole batch is reverted."""

from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from lexicon.admin.bulk import ReasonForm
from lexicon.admin.pages import LexiconAdmin
from lexicon.amendments import decide_in_bulk
from lexicon.kinds import KINDS
from lexicon.models import Decision, Status

_SAMPLE_SIZE = 40


@admin.register(Decision)
class DecisionAdmin(LexiconAdmin[Decision]):
    list_display = ["decided_at", "verdict", "queue", "subject", "size", "moderator", "reason"]
    list_display_links = ["decided_at", "subject"]
    list_filter = ["verdict", "decided_at"]
    list_select_related = ["moderator"]
    ordering = ["-decided_at", "-pk"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Decision]:
        return super().get_queryset(request).exclude(decided_at=None)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Decision | None = None) -> bool:
        return False

    def change_view(
        self, request: HttpRequest, object_id: str, *args: Any, **kwargs: Any
    ) -> HttpResponse:
        moderator = self.acting_moderator(request)
        decision = self.row(request, object_id)
        standing = decision.standing.filter(status__in=[Status.ACCEPTED, Status.REJECTED])
        form = ReasonForm(request.POST or None, label_suffix="")
        if form.is_valid():
            ids, verdict = standing.values_list("pk", flat=True), Decision.Verdict.REVERTED
            return redirect(
                decide_in_bulk(
                    verdict, decision.kind, ids, moderator=moderator, **form.cleaned_data
                )
            )
        return self.page(
            request,
            "decision",
            title=capfirst(str(decision)),
            decision=decision,
            form=form,
            standing=standing.count(),
            sample=decision.amendments.order_by("pk")[:_SAMPLE_SIZE],
            more=max(decision.size - _SAMPLE_SIZE, 0),
            queue_route=f"admin:lexicon_{decision.kind}amendment_changelist",
        )

    @admin.display(description=_("kind"), ordering="kind")
    def queue(self, decision: Decision) -> str:
        return str(KINDS[decision.kind].label)
