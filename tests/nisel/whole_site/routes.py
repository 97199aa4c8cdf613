"""Every route of the site, who it says may use it, and an address at which it has something."""

import re
from dataclasses import dataclass

from django.contrib import admin
from django.contrib.contenttypes.models import ContentType
from django.test import RequestFactory
from django.urls import URLResolver, get_resolver, reverse

from accounts.access import Access

PEOPLE = ["visitor", "contributor", "expert", "moderator", "administrator"]
_LEAST = {Access.PUBLIC: "visitor", Access.SIGNED_IN: "contributor", Access.MODERATOR: "moderator"}

# Allauth guards its own views. This states what each must do, so that a new one is noticed.
_ALLAUTH = {
    "visitor": """
        account_login account_logout account_inactive account_signup account_confirm_email
        account_email_verification_sent account_confirm_login_code account_reset_password
        account_reset_password_done account_reset_password_from_key
        account_reset_password_from_key_done mfa_authenticate
    """,
    "contributor": """
        account_email account_change_password account_set_password account_reauthenticate
        mfa_index mfa_reauthenticate mfa_activate_totp mfa_deactivate_totp
        mfa_view_recovery_codes mfa_generate_recovery_codes mfa_download_recovery_codes
    """,
    "nobody": "account_request_reauthentication_code account_confirm_reauthentication_code",
}


@dataclass(frozen=True)
class Route:
    pattern: str
    name: str
    view: object
    parameters: tuple

    @property
    def least_role(self):
        """The lowest of PEOPLE that may use it, or None if it does not say."""
        for holder in (self.view, getattr(self.view, "cls", None)):
            if access := getattr(holder, "access", None):
                return _LEAST[access]
        if self.name in ("admin:login", "admin:logout"):
            return "visitor"
        if self.name.startswith("admin:"):
            return "administrator" if self.pattern.startswith("admin/accounts/") else "moderator"
        return next((role for role, names in _ALLAUTH.items() if self.name in names.split()), None)

    def admits(self, role):
        return PEOPLE.index(role) >= [*PEOPLE, "nobody"].index(self.least_role)

    def address(self, site, **chosen):
        values = {**_samples(self, site), **chosen}
        values = {name: values.get(name, 1) for name in self.parameters}
        if self.name.rpartition(":")[2]:
            return reverse(self.name, kwargs=values)
        path = re.sub(r"\(\?P<.*|\^.*", "other/", self.pattern)
        return "/" + re.sub(r"<\w+:(\w+)>", lambda part: str(values[part[1]]), path)


def all_routes(patterns=None, prefix="", namespace="", parameters=()):
    for entry in get_resolver().url_patterns if patterns is None else patterns:
        pattern = prefix + str(entry.pattern)
        named = (*parameters, *entry.pattern.regex.groupindex)
        if isinstance(entry, URLResolver):
            inner = f"{namespace}{entry.namespace}:" if entry.namespace else namespace
            yield from all_routes(entry.url_patterns, pattern, inner, named)
        else:
            yield Route(pattern, namespace + (entry.name or ""), entry.callback, named)


def _samples(route, site):
    """Values for a route's parameters. Private things are the owner's."""
    if route.name.startswith("admin:") and route.parameters:
        pk = _first_row(route, site)
        kind = ContentType.objects.get_for_model(site.room).pk
        return {"pk": pk, "object_id": pk, "app_label": "chat", "content_type_id": kind}
    by_prefix = {
        "accounts/": {"key": "wrong"},
        "jobs/": {"pk": site.result.job_id or site.grouping.job_id},
        "workbench/tools/": {"name": "wordstats"},
        "workbench/results/": {"pk": site.result.pk},
        "workbench/matrices/": {"pk": site.matrix.pk},
        "workbench/editor/": {"pk": site.grouping.pk},
        "profile/tokens/": {"pk": site.token.pk},
        "suggest/": {"kind": "entry"},
        "amendments/": {"pk": site.amendment.pk},
        "api/v1/amendments/": {"pk": site.amendment.pk},
        "drafts/": {"pk": site.drafts[2].pk},
        "runs/": {"pk": site.run.pk},
        "studies/": {"key": site.study.key, "name": "agreement", "extension": "csv"},
        "chat/": {"slug": site.room.slug},
        "people/": {"pk": site.owner.pk},
        "forum/posts/": {"pk": site.first_post},
        "forum/": {"pk": site.topic.pk},
        "news/": {"slug": "news"},
        "downloads/": {"version": site.release.version, "name": site.release_file},
        "sitemap-": {"section": "entries"},
    }
    published = {"pk": site.family.pk, "id": site.family.pk, "radicals": "k-t-b"}
    published["slug"] = site.entry.slug
    return next((v for start, v in by_prefix.items() if route.pattern.startswith(start)), published)


def _first_row(route, site):
    request = RequestFactory().get("/")
    request.user = site.staff
    for model, model_admin in admin.site._registry.items():
        if route.pattern.startswith(f"admin/{model._meta.app_label}/{model._meta.model_name}/"):
            rows = model_admin.get_queryset(request).order_by("-pk")
            return rows.values_list("pk", flat=True).first() or 1
    return site.room.pk
