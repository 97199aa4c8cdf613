"""What has been published for a word, affix, family or entry."""

from django.db.models import QuerySet

from lexicon.models import Revision


def history_of(kind: str, target_id: int) -> QuerySet[Revision]:
    """Return a row's revisions, newest first, each with its amendment and its decision."""
    revisions = Revision.objects.filter(
        kind=kind, target_id=target_id, decision__decided_at__isnull=False
    )
    return revisions.select_related("decision__moderator", "amendment__author").order_by("-pk")
