import errno
from datetime import timedelta

import pytest
from django.utils import timezone

from lexicon.errors import InputError
from lexicon.jobs.handlers import job_handler
from lexicon.jobs.models import Job
from lexicon.jobs.queue import cancel_job, start_job
from lexicon.jobs.running import run_job
from lexicon.jobs.sweep import sweep
from lexicon.models import Affix

pytestmark = pytest.mark.django_db

ERRORS = {
    "input": InputError("has no words", "empty.txt"),
    "disk": OSError(errno.ENOSPC, "No space left on device"),
    "bug": KeyError("stem"),
}


def add_affix(text):
    Affix.objects.create(text=text, position=Affix.Position.SUFFIX)


@job_handler("test.add")
def add(job, text, overtaken=False):
    if overtaken:
        Job.objects.filter(pk=job.row.pk).update(attempts=2)
    with job.finishing() as result:
        add_affix(text)
        result["added"] = text


@job_handler("test.fail", clean_up=lambda error: add_affix("cleaned"))
def fail(job, error):
    raise ERRORS[error]


@job_handler("test.square")
def square(job, number):
    return {"square": number**2}


@job_handler("test.squares")
def squares(job, numbers):
    parts = job.fan_out("test.square", [{"number": n} for n in numbers], job.progress, "squaring")
    return {"squares": [part["square"] for part in parts]}


def ran(handler, **arguments):
    job = start_job(handler, label="a job", **arguments)
    run_job(job.pk)
    job.refresh_from_db()
    return job


def silent_job(state, attempts, seconds=3600):
    job = start_job("test.add", label="a job", text="iet")
    since = timezone.now() - timedelta(seconds=seconds)
    Job.objects.filter(pk=job.pk).update(state=state, attempts=attempts, heartbeat_at=since)
    sweep()
    job.refresh_from_db()
    return job


def test_a_second_message_for_a_job_does_nothing():
    job = ran("test.add", text="iet")
    run_job(job.pk)
    job.refresh_from_db()
    assert (job.state, job.attempts, job.result) == ("done", 1, {"added": "iet"})
    assert Affix.objects.count() == 1


def test_a_worker_whose_job_went_to_another_commits_nothing():
    assert ran("test.add", text="iet", overtaken=True).state == "running"
    assert not Affix.objects.exists()


@pytest.mark.parametrize(
    ("error", "reason"),
    [("input", "empty.txt: has no words"), ("disk", "The disk is full"), ("bug", "KeyError")],
)
def test_a_failed_job_gives_its_reason_and_is_cleaned_up(error, reason):
    job = ran("test.fail", error=error)
    assert job.state == "failed"
    assert job.error.startswith(reason)
    assert Affix.objects.get().text == "cleaned"


def test_a_cancelled_job_never_runs():
    job = start_job("test.add", label="a job", text="iet")
    assert cancel_job(job)
    run_job(job.pk)
    assert not Affix.objects.exists()
    assert not cancel_job(job)


def test_one_worker_alone_finishes_shared_work_in_order():
    assert ran("test.squares", numbers=[3, 1, 2]).result == {"squares": [9, 1, 4]}


def test_the_sweep_requeues_a_silent_job_and_leaves_a_beating_one():
    assert silent_job("running", attempts=1).state == "queued"
    assert silent_job("running", attempts=1, seconds=1).state == "running"


def test_the_sweep_gives_up_after_three_attempts():
    job = silent_job("running", attempts=3)
    assert job.state == "failed"
    assert "3 attempts" in job.error


def test_a_job_page_is_for_its_owner_and_moderators(client, make_user, moderator):
    owner = make_user()
    url = start_job("test.add", label="a job", owner=owner, text="iet").get_absolute_url()
    for user, status in [(owner, 200), (moderator, 200), (make_user(), 404)]:
        client.force_login(user)
        assert client.get(url).status_code == status
