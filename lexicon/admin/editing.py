"""Direct edits in admin. They use the contributors' forms, and enter the same history."""

from typing import Any, ClassVar

from django.contrib import admin, messages
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from lexicon.admin.pages import LexiconAdmin, Row
from lexicon.amendments import edit_directly
from lexicon.amendments.proposing import compose
from lexicon.forms.base import AmendingForm
from lexicon.kinds import KINDS, AmendmentError
from lexicon.models import Action, Amendment
from lexicon.prefixes import starting_with

_MOST_DELETED_AT_ONCE = 100


class AmendableAdmin(LexiconAdmin[Row]):
    kind: ClassVar[str]
    actions = ["delete_selected"]
    search_help_text = _("The beginning of a word, with or without Maltese letters.")
    list_per_page = 50

    def get_search_results(
        self, request: HttpRequest, queryset: QuerySet[Row], search_term: str
    ) -> tuple[QuerySet[Row], bool]:
        if search_term:
            queryset = self.search(queryset, search_term[:200])
        return queryset, False

    def search(self, queryset: QuerySet[Row], typed: str) -> QuerySet[Row]:
        return queryset.filter(starting_with(self.search_fields[0], typed))

    def add_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        return self._edit(request, Action.ADD, None)

    def change_view(
        self, request: HttpRequest, object_id: str, *args: Any, **kwargs: Any
    ) -> HttpResponse:
        action = request.GET.get("action", Action.CHANGE)
        if action == Action.ADD or action not in KINDS[self.kind].actions:
            raise Http404
        return self._edit(request, action, self.row(request, object_id))

    def delete_view(
        self, request: HttpRequest, object_id: str, *args: Any, **kwargs: Any
    ) -> HttpResponse:
        return self._edit(request, Action.DELETE, self.row(request, object_id))

    def history_view(
        self, request: HttpRequest, object_id: str, *args: Any, **kwargs: Any
    ) -> HttpResponse:
        row = self.row(request, object_id)
        title = _("History: %(subject)s") % {"subject": row}
        return self.page(request, "history", title=title, row=row, kind=KINDS[self.kind])

    def _edit(self, request: HttpRequest, action: str, row: Row | None) -> HttpResponse:
        moderator, kind = self.acting_moderator(request), KINDS[self.kind]
        start = compose(kind=self.kind, action=action, target=row)
        form = AmendingForm.of(request, start, by_moderator=True)
        if form.is_valid():
            try:
                reason = form.cleaned_data["comment"]
                done = edit_directly(moderator=moderator, reason=reason, **form.amending())
            except AmendmentError as error:
                form.show(error)
            else:
                messages.success(request, _("Published: %(subject)s") % {"subject": _title(done)})
                route = "add" if "another" in request.POST else "changelist"
                return redirect(
                    reverse(f"admin:{self.opts.app_label}_{self.opts.model_name}_{route}")
                )
        context = {"form": form, "row": row, "kind": kind, "action": action}
        return self.page(request, "edit", title=_title(start), **context)

    @admin.action(description=_("Delete the selected"), permissions=["delete"])
    def delete_selected(self, request: HttpRequest, queryset: QuerySet[Row]) -> HttpResponse | None:
        moderator, rows = (
            self.acting_moderator(request),
            list(queryset[: _MOST_DELETED_AT_ONCE + 1]),
        )
        if len(rows) > _MOST_DELETED_AT_ONCE:
            message = _("Delete at most %(most)s at a time.")
            messages.error(request, message % {"most": _MOST_DELETED_AT_ONCE})
        elif "confirmed" not in request.POST:
            return self.page(request, "delete_selected", title=_("Delete the selected"), rows=rows)
        else:
            deleted = 0
            for row in rows:
                try:
                    edit_directly(
                        moderator=moderator, kind=self.kind, action=Action.DELETE, target=row
                    )
                    deleted += 1
                except AmendmentError as error:
                    messages.error(request, str(error))
            messages.info(request, _("Deleted: %(count)s") % {"count": deleted})
        return None


def _title(amendment: Amendment) -> str:
    action = KINDS[amendment.kind].actions[amendment.action]
    return f"{action}: {amendment.subject}" if amendment.subject else str(action)
