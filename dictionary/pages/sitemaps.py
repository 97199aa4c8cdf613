"""What search engines should index."""

from datetime import datetime
from typing import Any

from django.contrib.sitemaps import Sitemap
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.views.decorators.http import require_safe

from accounts.access import public
from dictionary.models import Entry
from dictionary.search.catalogue import all_roots
from lexicon.models import Cluster

_PER_FILE = 5_000


class Pages(Sitemap):
    def items(self) -> list[str]:
        return ["search", "browse", "roots", "phrases", "spelling", "help"]

    def location(self, item: str) -> str:
        return reverse(f"dictionary:{item}")


class Entries(Sitemap):
    limit = _PER_FILE

    def items(self) -> Any:
        return Entry.objects.only("slug", "updated_at").order_by("pk")

    def lastmod(self, item: Entry) -> datetime:
        return item.updated_at

    def get_latest_lastmod(self) -> None:
        """Django would read every entry to date the index."""


class Families(Sitemap):
    limit = _PER_FILE

    def items(self) -> Any:
        return Cluster.objects.select_related("headword").order_by("pk")


class Roots(Sitemap):
    limit = _PER_FILE

    def items(self) -> list[str]:
        return [root.radicals for root in all_roots()]

    def location(self, item: str) -> str:
        return reverse("dictionary:root", args=[item])


SITEMAPS = {"pages": Pages, "entries": Entries, "families": Families, "roots": Roots}


@public
@require_safe
def robots(request: HttpRequest) -> HttpResponse:
    sitemap = request.build_absolute_uri(reverse("dictionary:sitemap"))
    lines = ["User-agent: *", "Disallow: /*?", "Disallow: /api/", f"Sitemap: {sitemap}", ""]
    return HttpResponse("\n".join(lines), content_type="text/plain")
