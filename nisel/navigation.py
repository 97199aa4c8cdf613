"""The links in the base layout's header and footer."""

from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from accounts.access import Access


@dataclass(frozen=True)
class Link:
    label: StrOrPromise
    route: str
    access: Access = Access.PUBLIC

    @cached_property
    def url(self) -> str:
        return reverse(self.route)


MAIN = [
    Link(_("Dictionary"), "dictionary:search"),
    Link(_("Browse"), "dictionary:browse"),
    Link(_("Spelling"), "dictionary:spelling"),
    Link(_("Judge families"), "evaluation:studies"),
    Link(_("Forum"), "chat:forum"),
]
PERSONAL = [
    Link(_("Profile"), "accounts:profile", Access.SIGNED_IN),
    Link(_("Notifications"), "accounts:notifications", Access.SIGNED_IN),
    Link(_("My amendments"), "lexicon:amendments", Access.SIGNED_IN),
    Link(_("Chat"), "chat:rooms", Access.SIGNED_IN),
    Link(_("Workbench"), "workbench:index", Access.SIGNED_IN),
    Link(_("Corpora and runs"), "clustering:runs", Access.MODERATOR),
    Link(_("Moderation"), "admin:index", Access.MODERATOR),
    Link(_("Status"), "status", Access.MODERATOR),
]
FOOTER = [
    Link(_("News"), "chat:news"),
    Link(_("Downloads"), "dictionary:downloads"),
    Link(_("API"), "api-docs"),
]


def navigation(request: HttpRequest) -> dict[str, Any]:
    """Hand over callables, so that a page without the layout never loads the user."""

    def allowed(links: list[Link]) -> list[Link]:
        return [link for link in links if link.access.allows(request.user)]

    menus = {"main": MAIN, "personal": PERSONAL, "footer": FOOTER}
    return {"menus": {name: partial(allowed, links) for name, links in menus.items()}}
