import pytest

from tests.nisel.whole_site.furnishing import furnish


@pytest.fixture
def furnished(make_user, run_jobs, django_capture_on_commit_callbacks, monkeypatch):
    monkeypatch.setattr("lexicon.jobs.queue.wake_worker", lambda job_id: True)
    with django_capture_on_commit_callbacks(execute=True):
        return furnish(make_user, run_jobs)
