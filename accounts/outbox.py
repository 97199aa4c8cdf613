"""All e-mail is plain text, and waits in the database until the mail server has taken it."""

import logging
import smtplib
import threading
from datetime import timedelta

from django.conf import settings
from django.core.mail import EmailMessage
from django.db import connection, transaction
from django.utils import timezone

from accounts.models import Letter

logger = logging.getLogger(__name__)

KEPT_FOR = timedelta(days=5)
_FIRST_WAIT = timedelta(seconds=15)
_LONGEST_WAIT = timedelta(minutes=15)
_SENDING_TAKES_AT_MOST = timedelta(minutes=5)
_ROUND_SECONDS = 2


def send_mail(recipient: str, *, subject: str, body: str) -> None:
    """Store a letter. It leaves only if the transaction commits."""
    letter = Letter.objects.create(
        recipient=recipient, subject=" ".join(subject.split()), body=body
    )
    # No page waits for a mail server, but the console and files need no worker.
    if not settings.EMAIL_BACKEND.endswith(".smtp.EmailBackend"):
        transaction.on_commit(lambda: _deliver(letter), robust=True)


def deliver_due_mail() -> None:
    for letter in Letter.objects.filter(due_at__lte=timezone.now()).order_by("due_at")[:200]:
        if not _deliver(letter):
            break


def keep_delivering_mail(stopping: threading.Event) -> None:
    """Run in a thread beside each worker, until ``stopping`` is set."""
    while not stopping.wait(_ROUND_SECONDS):
        try:
            deliver_due_mail()
        except Exception as error:  # The next round may find the database back.
            logger.warning("Could not read the outbox: %s", error)
        finally:
            connection.close()


def _deliver(letter: Letter) -> bool:
    """Try one letter, unless another process has it. Return whether the next is worth trying."""
    stored = Letter.objects.filter(pk=letter.pk)
    if not stored.filter(attempts=letter.attempts).update(
        attempts=letter.attempts + 1, due_at=timezone.now() + _SENDING_TAKES_AT_MOST
    ):
        return True
    try:
        EmailMessage(
            letter.subject,
            letter.body,
            to=[letter.recipient],
            headers={"Auto-Submitted": "auto-generated"},
        ).send()
    except Exception as error:  # Each mail backend has errors of its own.
        if not _is_refused_for_good(error) and timezone.now() - letter.created_at < KEPT_FOR:
            logger.warning("E-mail %s will wait: %s", letter.pk, error)
            wait = min(_FIRST_WAIT * 2 ** min(letter.attempts, 10), _LONGEST_WAIT)
            stored.update(due_at=timezone.now() + wait, error=str(error))
            return False
        logger.error("E-mail %s cannot be delivered: %s", letter.pk, error)
    stored.delete()
    return True


def _is_refused_for_good(error: Exception) -> bool:
    return isinstance(error, smtplib.SMTPRecipientsRefused) and all(
        code >= 500 for code, _reason in error.recipients.values()
    )
