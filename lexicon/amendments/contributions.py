"""One person's amendments: for their pages, their data download, and their account's end."""

from typing import Any

from django.db.models import F, Q, QuerySet

from accounts.models import User
from lexicon.amendments.drafts import discard_drafts, drafts_of
from lexicon.models import Amendment, Origin


def contributions_of(user: User) -> QuerySet[Amendment]:
    """Return what a person posted or seconded, newest first."""
    seconded = user.amendment_votes.values("amendment")
    theirs = Q(author=user, origin=Origin.PERSON) | Q(pk__in=seconded)
    rows = Amendment.objects.posted().filter(theirs).select_related("decision")
    return rows.order_by("-created_at", "-pk")


def personal_data(user: User) -> dict[str, Any]:
    columns = ["kind", "action", "subject", "change", "comment", "status", "created_at"]
    return {
        "written": list(
            user.amendments.order_by("pk").values(*columns, reason=F("decision__reason"))
        ),
        "seconded": list(user.amendment_votes.values("comment", subject=F("amendment__subject"))),
    }


def erase_drafts(user: User) -> None:
    discard_drafts(drafts_of(user))
