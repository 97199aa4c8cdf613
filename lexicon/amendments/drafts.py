"""Drafts: private to their author until they are posted."""

from collections.abc import Iterable
from functools import partial

from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from accounts.models import User
from lexicon.amendments.proposing import post
from lexicon.amendments.recordings import forget_recording
from lexicon.kinds import AmendmentError
from lexicon.models import Amendment, Status

MOST_DRAFTS = 500


def drafts_of(author: User) -> QuerySet[Amendment]:
    return Amendment.objects.filter(author=author, status=Status.DRAFT).order_by("pk")


def require_room(author: User, count: int) -> None:
    if drafts_of(author).count() + count > MOST_DRAFTS:
        message = _("You can keep %(most)s drafts. Post or discard some first.")
        raise AmendmentError(message % {"most": MOST_DRAFTS})


@transaction.atomic
def save_draft(draft: Amendment, *, author: User, replacing: int | None = None) -> Amendment:
    """Save what ``compose`` returned, as a new draft or over one of the author's own."""
    if replacing:
        if not (old := drafts_of(author).select_for_update().filter(pk=replacing).first()):
            raise AmendmentError(_("This draft has been posted or discarded already."))
        draft.pk = old.pk
        transaction.on_commit(partial(forget_recording, old.change.get("audio")))
    else:
        require_room(author, 1)
    draft.author, draft.status = author, Status.DRAFT
    draft.save()
    return draft


def post_drafts(drafts: Iterable[Amendment]) -> list[tuple[Amendment, AmendmentError]]:
    """Post each draft that is ready. Return the others, which stay drafts, with the reasons."""
    refused = []
    for draft in drafts:
        try:
            post(draft)
        except AmendmentError as error:
            refused.append((draft, error))
    return refused


@transaction.atomic
def discard_drafts(drafts: QuerySet[Amendment]) -> int:
    for change in drafts.select_for_update().values_list("change", flat=True):
        transaction.on_commit(partial(forget_recording, change.get("audio")))
    return drafts.delete()[0]
