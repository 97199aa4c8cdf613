"""Tell a person something, on the site and by e-mail."""

import logging
from contextlib import AbstractContextManager

from django.conf import settings
from django.db import transaction
from django.template.loader import render_to_string
from django.utils import translation
from django_stubs_ext import StrOrPromise

from accounts.models import Notification, User
from accounts.outbox import send_mail

logger = logging.getLogger(__name__)


def in_language_of(user: User) -> AbstractContextManager[None]:
    """Compose a notification inside this, so that it is in its reader's language."""
    return translation.override(user.language or settings.LANGUAGE_CODE)


def notify(
    user: User | None, *, subject: StrOrPromise, body: StrOrPromise = "", url: str = ""
) -> None:
    """Leave a plain-text notification, and e-mail it unless the person has turned that off.

    ``url`` is a path on this site. Call this inside the transaction that it reports: the two
    are kept or undone together. A failure here is logged, and never raised.
    """
    if user is None or not user.is_active:
        return
    try:
        with transaction.atomic(), in_language_of(user):
            notification = Notification.objects.create(
                user=user,
                subject=" ".join(str(subject).replace("\0", "").split())[:200],
                body=str(body).replace("\0", ""),
                url=url,
            )
            if user.wants_mail:
                context = {"notification": notification, "site": settings.NISEL_URL}
                text = render_to_string("accounts/notification.txt", context)
                send_mail(user.email, subject=f"[Nisel] {notification.subject}", body=text)
    except Exception:
        logger.exception("Could not notify user %s", user.pk)
