import itertools
import os
import shutil
import signal
from pathlib import Path

import hypothesis
import pytest
from django.conf import settings
from django.core.cache import cache

from accounts.models import User
from accounts.roles import Role
from lexicon.jobs.models import Job
from lexicon.jobs.running import run_job
from tests.support.browser import CHROMIUM_FLAGS, DESKTOP
from tests.support.requirements import missing
from tests.support.site import Site, delete_redis_keys

hypothesis.settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=[hypothesis.HealthCheck.too_slow],
)
hypothesis.settings.load_profile("seeded")

# A suite started in the background ignores Ctrl-C, and so would the commands that it interrupts.
signal.signal(signal.SIGINT, signal.default_int_handler)


def pytest_sessionfinish():
    if settings.REDIS_URL:
        delete_redis_keys(settings.REDIS_URL, settings.NISEL_REDIS_PREFIX)


@pytest.fixture(autouse=True)
def _forget_rate_limits():
    cache.clear()


@pytest.fixture(scope="session")
def shared_data():
    """The folder of public corpora, dictionaries and gold files."""
    folder = os.environ.get("NISEL_TEST_DATA")
    if not folder or not Path(folder).is_dir():
        pytest.skip("NISEL_TEST_DATA does not name the data folder")
    return Path(folder)


@pytest.fixture
def make_user(db):
    numbers = itertools.count(1)

    def make(role=Role.CONTRIBUTOR, **fields):
        name = f"{role.value}{next(numbers)}"
        fields = {"email": f"{name}@example.org", "name": name, **fields}
        return User.objects.create_user(password="a test password", role=role, **fields)

    return make


@pytest.fixture
def contributor(make_user):
    return make_user(Role.CONTRIBUTOR)


@pytest.fixture
def moderator(make_user):
    return make_user(Role.MODERATOR)


@pytest.fixture
def moderator_client(client, moderator):
    client.force_login(moderator)
    return client


@pytest.fixture
def run_jobs(db):
    """Run every queued job here, through the function that a worker calls."""

    def run():
        while job := Job.objects.filter(state=Job.State.QUEUED).order_by("pk").first():
            run_job(job.pk)

    return run


@pytest.fixture
def site(tmp_path):
    """A separate installation, for tests that start `nisel serve` and its real worker."""
    with Site(tmp_path / "site") as site:
        yield site


# Playwright keeps an event loop running in this thread, which would break async tests elsewhere.
# So it lasts for one module only.
@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    chromium = shutil.which("chromium") or missing("there is no chromium on PATH")
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")
        yield playwright.chromium.launch(executable_path=chromium, args=CHROMIUM_FLAGS)


@pytest.fixture
def new_page(browser):
    """Open a page with cookies of its own. A script error or a blocked resource fails the test."""
    contexts, faults = [], []

    def open_page(**options):
        contexts.append(browser.new_context(**{"viewport": DESKTOP, **options}))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda line: "Security Policy" in line.text and faults.append(line.text))
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not faults


@pytest.fixture
def page(new_page):
    return new_page()
