"""What has been published for a word, affix, family or entry."""

from django.db.models import F, QuerySet

from lexicon.models import Action, Revision, Status


def history_of(kind: str, target_id: int) -> QuerySet[Revision]:
    """Return a row's revisions, newest first, each with its amendment and its decision."""
    revisions = Revision.objects.filter(
        kind=kind, target_id=target_id, decision__decided_at__isnull=False
    )
    return revisions.select_related("decision__moderator", "amendment__author").order_by("-pk")


def family_now(pk: int) -> int:
    """Return the id of the family that one was merged into, or its own, so that links last."""
    merges = Revision.objects.filter(
        kind="cluster",
        after__isnull=True,
        decision=F("amendment__decision"),
        amendment__action=Action.MERGE,
        amendment__status=Status.ACCEPTED,
    )
    while (
        heir := merges.filter(target_id=pk).values_list("amendment__target_id", flat=True).first()
    ):
        pk = heir
    return pk
