"""Who is judging: joining a study, being recognised again, and being excluded."""

from collections.abc import Iterable
from typing import Any

from django.db import transaction
from django.db.models import F
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.models import User
from evaluation.adaptive import request_weighing
from evaluation.models import Annotator, Item, Judgement, Study
from evaluation.studies import add_annotator, lock_study
from lexicon.errors import InputError


def find_annotator(
    study: Study, *, token: str, user: User | None, participant_id: str = ""
) -> Annotator | None:
    """A participant id comes first, then the account, then the browser's token."""
    annotators = study.annotators.all()
    if participant_id:
        return annotators.filter(participant_id=participant_id).first()
    if study.is_for_experts:
        return annotators.filter(user=user).first() if user else None
    by_token = annotators.filter(token=token).first() if token else None
    if not user or (by_token and by_token.participant_id):
        return by_token
    # On a shared computer, the token may be that of someone else's account.
    return annotators.filter(user=user).first() or (
        by_token if by_token and not by_token.user_id else None
    )


@transaction.atomic
def join(study: Study, *, token: str, user: User | None, participant_id: str = "") -> Annotator:
    """Record consent, and return the person's one annotator in this study."""
    if not lock_study(study.pk).is_open:
        raise InputError(_("This study is not open."))
    annotator = find_annotator(study, token=token, user=user, participant_id=participant_id)
    if not annotator:
        if study.is_for_experts:
            raise InputError(_("This study is for invited experts."))
        if study.participant_parameter and not participant_id:
            raise InputError(_("Give your participant id."))
        account = None if participant_id else user
        annotator = add_annotator(study, user=account, participant_id=participant_id)
    if not annotator.consented_at:
        annotator.consented_at = timezone.now()
        annotator.save(update_fields=["consented_at"])
    return annotator


def set_excluded(annotators: Iterable[Annotator], *, excluded: bool) -> None:
    """Stop counting people's judgements, so that others are asked, or count them again."""
    step = -1 if excluded else 1
    for annotator in annotators:
        with transaction.atomic():
            study = lock_study(annotator.study_id)
            changing = Annotator.objects.filter(pk=annotator.pk, is_excluded=not excluded)
            if changing.update(is_excluded=excluded):
                judged = annotator.judgements.filter(outcome=Judgement.Outcome.JUDGED)
                items = Item.objects.filter(pk__in=judged.values("item"))
                items.update(judged=F("judged") + step, taken=F("taken") + step)
                study.revision += 1
                study.save(update_fields=["revision"])
                request_weighing(study)


def personal_data(user: User) -> list[dict[str, Any]]:
    judgements = Judgement.objects.filter(annotator__user=user).order_by("pk")
    return list(
        judgements.values(
            *("outcome", "marks", "rating", "added", "comment", "seconds", "created_at"),
            study=F("item__study__title"),
            headword=F("item__headword"),
            words=F("item__words"),
        )
    )
