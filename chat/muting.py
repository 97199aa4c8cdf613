"""Muting covers the chat and the forum alike."""

from datetime import timedelta

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from accounts.models import User
from accounts.notifications import in_language_of, notify
from chat.models import Mute
from chat.refusals import Refused


@transaction.atomic
def mute(user: User, *, moderator: User, duration: timedelta | None, reason: str = "") -> None:
    """Mute a person, until further notice if there is no duration, and tell them why."""
    if user.is_moderator:
        raise Refused(_("A moderator cannot be muted."))
    until = timezone.now() + duration if duration else None
    muted, _created = Mute.objects.update_or_create(
        user=user, defaults={"until": until, "reason": reason, "moderator": moderator}
    )
    with in_language_of(user):
        notify(user, subject=explain(muted), body=reason)


def unmute(user: User) -> None:
    Mute.objects.filter(user=user).delete()


def current_mutes() -> QuerySet[Mute]:
    return Mute.objects.exclude(until__lte=timezone.now())


def require_voice(user: User) -> None:
    if muted := current_mutes().filter(user=user).first():
        raise Refused(explain(muted))


def explain(muted: Mute) -> str:
    if muted.until is None:
        return _("A moderator has muted you in the chat and the forum.")
    until = date_format(timezone.localtime(muted.until), "j F Y, H:i")
    return _("A moderator has muted you in the chat and the forum until %(time)s.") % {
        "time": until
    }
