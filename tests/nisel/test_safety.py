import logging

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.db import OperationalError, connection
from django.utils import timezone

from lexicon.jobs.models import Worker
from lexicon.jobs.queue import start_job
from nisel.logs import SecretlessFormatter
from nisel.safety import refuse_unsafe_start

PUBLIC = {"NISEL_URL": "https://nisel.example.org", "EMAIL_URL": "smtp://127.0.0.1:25"}


def test_a_public_start_names_every_unsafe_setting(settings):
    settings.DEBUG, settings.SECRET_KEY = True, "short"
    settings.EMAIL_BACKEND = "django.core.mail.backends.console.EmailBackend"
    refuse_unsafe_start("127.0.0.1")
    with pytest.raises(ImproperlyConfigured) as refusal:
        refuse_unsafe_start("0.0.0.0")
    for name in ("NISEL_URL", "NISEL_DEBUG", "NISEL_SECRET_KEY", "EMAIL_URL"):
        assert name in str(refusal.value)


def test_a_site_behind_a_proxy_counts_as_public(site):
    site.environment["NISEL_URL"] = "http://nisel.example.org"
    refusal = site.run("serve", "--port", 0, check=False)
    assert refusal.returncode == 1
    assert "NISEL_URL must be" in refusal.stderr
    assert "Traceback" not in refusal.stderr


def test_the_deployment_check_is_clean_with_public_settings(site):
    site.environment.update(PUBLIC)
    assert "no issues" in site.run("check", "--deploy", "--fail-level", "WARNING").stdout


def test_the_log_holds_neither_passwords_nor_one_time_links(client, db):
    request = client.get("/setup/one-time-token/").wsgi_request
    message = f"{request.path} failed on redis://:s3cret@cache:6379/0"
    line = SecretlessFormatter().format(logging.makeLogRecord({"msg": message, "request": request}))
    assert line == "/setup/<str:token>/ failed on redis://:***@cache:6379/0"


def test_pages_forbid_inline_and_foreign_scripts(client, db):
    policy = client.get("/accounts/login/")["Content-Security-Policy"]
    assert "default-src 'self'" in policy
    assert "unsafe" not in policy


@pytest.mark.parametrize(
    ("error", "reason"),
    [("database or disk is full", "disk is full"), ("connection refused", "not answering")],
)
def test_a_failing_database_gives_a_page_with_the_reason(moderator_client, error, reason):
    def refuse(*query):
        raise OperationalError(error)

    with connection.execute_wrapper(refuse):
        response = moderator_client.get("/status/")
    assert response.status_code == 503
    assert reason in response.text


def test_the_status_page_shows_the_workers_and_the_queue(moderator_client):
    start_job("any", label="Count the laws")
    page = moderator_client.get("/status/").text
    assert "None is running" in page
    assert "Count the laws" in page
    assert "Jobs waiting: 1" in page
    Worker.objects.create(name="tower:12", seen_at=timezone.now())
    assert "tower:12" in moderator_client.get("/status/").text
