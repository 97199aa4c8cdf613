"""The word family that the home page shows, which changes each day."""

from django.db.models import Count
from django.utils import timezone

from dictionary.pages.families import Drawing, draw_families
from lexicon.models import Cluster

_CANDIDATES = 366
_WORDS_SHOWN = 8


def featured_family() -> tuple[Cluster, Drawing] | None:
    early = Cluster.objects.order_by("pk").values("pk")[:_CANDIDATES]
    candidates = Cluster.objects.filter(pk__in=early).annotate(size=Count("memberships"))
    rows = list(candidates.filter(size__gte=4).order_by("pk").values_list("pk", "root"))
    keys = [pk for pk, root in rows if root] or [pk for pk, _ in rows]
    if not keys:
        return None
    today = keys[timezone.localdate().toordinal() % len(keys)]
    clusters = list(Cluster.objects.select_related("headword").filter(pk=today))
    return next(zip(clusters, draw_families(clusters, size=_WORDS_SHOWN), strict=True), None)
