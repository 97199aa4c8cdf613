import email.policy
import socketserver
import threading
from contextlib import contextmanager
from datetime import timedelta

import pytest
from django.db import transaction
from django.urls import reverse
from django.utils import timezone

from accounts.models import Letter, Notification
from accounts.notifications import notify
from accounts.outbox import deliver_due_mail, send_mail
from tests.support.site import Site, free_port, wait_for


@contextmanager
def mail_server(port):
    """Enough of SMTP to take mail for anyone but `nobody`."""
    taken = []

    class Session(socketserver.StreamRequestHandler):
        def handle(self):
            self.wfile.write(b"220 ready\r\n")
            for line in self.rfile:
                if line.lower().startswith(b"data"):
                    self.wfile.write(b"354 go on\r\n")
                    data = b"".join(iter(self.rfile.readline, b".\r\n"))
                    taken.append(email.message_from_bytes(data, policy=email.policy.default))
                self.wfile.write(b"550 unknown\r\n" if b"<nobody@" in line else b"250 ok\r\n")

    with socketserver.TCPServer(("127.0.0.1", port), Session) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield taken
        server.shutdown()


@pytest.fixture
def smtp_port(db, settings):
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", free_port()
    return settings.EMAIL_PORT


def test_mail_waits_for_the_server_and_then_leaves_once(smtp_port):
    send_mail("a@example.org", subject="Ħobż\r\nBcc: b@example.org", body="<b>żejt</b>")
    deliver_due_mail()
    assert "refused" in Letter.objects.get().error
    with mail_server(smtp_port) as taken:
        deliver_due_mail()
        assert taken == []
        Letter.objects.update(due_at=timezone.now())
        deliver_due_mail()
        deliver_due_mail()
    [mail] = taken
    assert (mail["Subject"], mail["Bcc"]) == ("Ħobż Bcc: b@example.org", None)
    assert (mail.get_content_type(), mail.get_content().strip()) == ("text/plain", "<b>żejt</b>")
    assert not Letter.objects.exists()


def test_hopeless_mail_is_dropped_and_holds_up_no_other(smtp_port):
    send_mail("old@example.org", subject="s", body="b")
    Letter.objects.update(created_at=timezone.now() - timedelta(days=6))
    deliver_due_mail()
    for name in ("nobody", "somebody"):
        send_mail(f"{name}@example.org", subject="s", body="b")
    with mail_server(smtp_port) as taken:
        deliver_due_mail()
    assert [mail["To"] for mail in taken] == ["somebody@example.org"]
    assert not Letter.objects.exists()


def test_a_notification_is_shown_and_mailed_unless_turned_off(
    client, make_user, mailoutbox, settings, django_capture_on_commit_callbacks
):
    settings.NISEL_URL = "https://nisel.example.org"
    reader, quiet = make_user(), make_user(wants_mail=False)
    with django_capture_on_commit_callbacks(execute=True):
        for user in (reader, quiet, make_user(is_active=False), None):
            notify(user, subject="Accepted: ta'", body="Tajjeb & sabiħ", url="/forum/")
    [mail] = mailoutbox
    assert (mail.to, mail.subject) == ([reader.email], "[Nisel] Accepted: ta'")
    assert "Tajjeb & sabiħ\n\nhttps://nisel.example.org/forum/" in mail.body

    client.force_login(quiet)
    assert "new notification" in client.get(reverse("chat:forum")).text
    assert "Tajjeb &amp; sabiħ" in client.get(reverse("accounts:notifications")).text
    assert (quiet.unread_notifications(), reader.unread_notifications()) == (0, 1)


def test_a_failed_notification_leaves_the_callers_transaction_usable(contributor):
    with transaction.atomic():
        notify(contributor, subject="refused by the database", url=None)
        notify(contributor, subject="kept\0")
    assert Notification.objects.get().subject == "kept"


@pytest.mark.slow
def test_a_running_site_sends_its_mail_when_the_server_returns(tmp_path):
    port = free_port()
    with Site(tmp_path, EMAIL_URL=f"smtp://127.0.0.1:{port}") as site:
        site.serve("--no-starter")
        call = "send_mail('a@example.org', subject='s', body='b')"
        site.python(f"from accounts.outbox import send_mail; {call}")
        wait_for(lambda: "E-mail 1 will wait" in site.log.read_text())
        with mail_server(port) as taken:
            assert wait_for(lambda: taken)[0]["To"] == "a@example.org"
