"""Django admin, arranged around a moderator's work."""

from typing import Any

from django.contrib import admin
from django.contrib.admin.apps import AdminConfig
from django.db.models import Count
from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

# Each section lists its models in order. A model that none names keeps its app's section.
_SECTIONS = {
    "queues": (
        _("Queues"),
        "lexicon.entryamendment lexicon.clusteramendment lexicon.wordamendment "
        "lexicon.affixamendment lexicon.decision",
    ),
    "published": (_("Published"), "dictionary.entry lexicon.cluster lexicon.word lexicon.affix"),
}
_APP_ORDER = ["clustering", "evaluation", "dictionary", "chat", "accounts", "auth", "jobs"]
_APP_NAMES = {"dictionary": _("Imports and releases"), "auth": _("Roles")}
_QUEUES = {
    "entry": _("Entries"),
    "cluster": _("Word families"),
    "word": _("Words"),
    "affix": _("Affixes"),
}
_RECENT_DECISIONS = 8


class ModerationSite(admin.AdminSite):
    site_header = site_title = "Nisel"
    index_title = _("Moderation")
    index_template = "admin/home.html"

    def get_app_list(self, request: HttpRequest, app_label: str | None = None) -> list[Any]:
        apps = super().get_app_list(request, app_label)
        if app_label:
            return apps
        models = {row["model"]._meta.label_lower: row for app in apps for row in app["models"]}
        sections = []
        for label, (name, members) in _SECTIONS.items():
            if rows := [models.pop(member) for member in members.split() if member in models]:
                url = rows[0]["admin_url"]
                sections.append({"name": name, "app_label": label, "app_url": url, "models": rows})
        rank = {label: place for place, label in enumerate(_APP_ORDER)}
        for app in sorted(apps, key=lambda app: rank.get(app["app_label"], len(rank))):
            if rows := [row for row in app["models"] if row in models.values()]:
                name = _APP_NAMES.get(app["app_label"], app["name"])
                sections.append(app | {"name": name, "models": rows})
        return sections

    def index(self, request: HttpRequest, extra_context: dict[str, Any] | None = None) -> Any:
        from lexicon.models import Amendment, Decision  # This module loads before any model.

        if not getattr(request.user, "is_moderator", False):
            return super().index(request, extra_context)
        waiting = Amendment.objects.pending().filter(kind__in=_QUEUES)
        counts = dict(waiting.values_list("kind").annotate(Count("pk")))
        queues = [
            (name, counts.get(kind, 0), reverse(f"admin:lexicon_{kind}amendment_changelist"))
            for kind, name in _QUEUES.items()
        ]
        decisions = Decision.objects.filter(size__gt=0).select_related("moderator")
        recent = decisions.order_by("-decided_at")[:_RECENT_DECISIONS]
        return super().index(
            request, {"queues": queues, "decisions": recent, **(extra_context or {})}
        )


class ModerationConfig(AdminConfig):
    default_site = "nisel.admin_site.ModerationSite"
