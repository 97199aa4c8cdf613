"""The filters of a queue. Each offers a few likely values, and takes any from the address."""

from collections.abc import Iterator
from typing import Any

from django.contrib import admin
from django.contrib.admin.options import IncorrectLookupParameters
from django.db.models import Count
from django.http import HttpRequest
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from accounts.models import User
from lexicon.kinds import KINDS
from lexicon.models import Action, Amendment, Origin, Status, Vote
from lexicon.parameters import whole_number

_MOST_OFFERED = 12
Lookups = list[tuple[Any, Any]]


def origin_name(origin: str, origin_id: int | None) -> str:
    names: dict[str, Any] = {
        Origin.RUN: _("Run %(number)s"),
        Origin.STUDY: _("Study %(number)s"),
        Origin.IMPORT: _("Import %(number)s"),
    }
    if origin_id is None or origin not in names:
        return str(capfirst(Origin(origin).label))
    return names[origin] % {"number": origin_id}


class QueueFilter(admin.SimpleListFilter):
    def has_output(self) -> bool:
        return True  # Admin does not apply a filter that has nothing to offer.

    def queryset(self, request: HttpRequest, queryset: Any) -> Any:
        value = self.value()
        try:
            return self.narrow(queryset, value) if value else queryset
        except ValueError as error:
            raise IncorrectLookupParameters(error) from error

    def narrow(self, queryset: Any, value: str) -> Any:
        raise NotImplementedError


class StatusFilter(QueueFilter):
    """Shows what is pending unless told otherwise."""

    title = _("status")
    parameter_name = "status"

    def lookups(self, request: HttpRequest, model_admin: Any) -> Lookups:
        shown = [
            (value, capfirst(label)) for value, label in Status.choices if value != Status.DRAFT
        ]
        return [*shown, ("all", _("All"))]

    def value(self) -> str:
        return super().value() or Status.PENDING.value

    def choices(self, changelist: Any) -> Iterator[Any]:
        return iter(list(super().choices(changelist))[1:])

    def narrow(self, queryset: Any, value: str) -> Any:
        return queryset if value == "all" else queryset.filter(status=Status(value))


class OriginFilter(QueueFilter):
    """Takes an origin such as ``run``, or one of them such as ``run:3``."""

    title = _("origin")
    parameter_name = "origin"

    def lookups(self, request: HttpRequest, model_admin: Any) -> Lookups:
        waiting = Amendment.objects.pending().filter(kind=model_admin.kind)
        found: set[tuple[str, Any]] = set()
        for rows in (waiting, Vote.objects.filter(amendment__in=waiting)):
            found.update(rows.exclude(origin_id=None).values_list("origin", "origin_id").distinct())
        newest = sorted(found, key=lambda row: (row[0], -row[1]))[:_MOST_OFFERED]
        each = [(f"{origin}:{number}", origin_name(origin, number)) for origin, number in newest]
        return [*((value, capfirst(label)) for value, label in Origin.choices), *each]

    def narrow(self, queryset: Any, value: str) -> Any:
        origin, colon, number = value.partition(":")
        return queryset.from_origin(Origin(origin), (whole_number(number) or 0) if colon else None)


class ConfidenceFilter(QueueFilter):
    title = _("confidence")
    parameter_name = "confidence"

    def lookups(self, request: HttpRequest, model_admin: Any) -> Lookups:
        return [
            (level, _("%(level)s or more") % {"level": level})
            for level in ("0.9", "0.8", "0.7", "0.5")
        ]

    def narrow(self, queryset: Any, value: str) -> Any:
        if not 0 <= (least := float(value)) <= 1:
            raise ValueError(value)
        return queryset.filter(confidence__gte=least)


class AuthorFilter(QueueFilter):
    title = _("author")
    parameter_name = "author"

    def lookups(self, request: HttpRequest, model_admin: Any) -> Lookups:
        waiting = Amendment.objects.pending().filter(kind=model_admin.kind).exclude(author=None)
        busiest = waiting.values_list("author").annotate(n=Count("pk")).order_by("-n")
        ids = [pk for pk, count in busiest[:_MOST_OFFERED]]
        chosen = whole_number(request.GET.get("author"))
        return [(user.pk, str(user)) for user in User.objects.filter(pk__in=[*ids, chosen or 0])]

    def narrow(self, queryset: Any, value: str) -> Any:
        return queryset.filter(author=whole_number(value) or 0)


class ActionFilter(QueueFilter):
    title = _("action")
    parameter_name = "does"

    def lookups(self, request: HttpRequest, model_admin: Any) -> Lookups:
        return [
            (action, capfirst(Action(action).label)) for action in KINDS[model_admin.kind].actions
        ]

    def narrow(self, queryset: Any, value: str) -> Any:
        return queryset.filter(action=Action(value))


class DecisionFilter(QueueFilter):
    """Reached from a decision's page."""

    title = _("decision")
    parameter_name = "decision"

    def has_output(self) -> bool:
        return bool(self.value())

    def lookups(self, request: HttpRequest, model_admin: Any) -> Lookups:
        return [(number, number)] if (number := whole_number(request.GET.get("decision"))) else []

    def narrow(self, queryset: Any, value: str) -> Any:
        return queryset.filter(decisions=whole_number(value) or 0)
