"""Each fault is shown on both set-ups, with servers that the tests start themselves."""

import pytest

from tests.support.services import OwnPostgres, OwnRedis
from tests.support.site import Site

QUICK_SWEEP = {"NISEL_JOB_SILENCE": "4", "NISEL_API_RATE": "100000/s"}


@pytest.fixture(scope="package")
def postgres():
    with OwnPostgres() as server:
        yield server


@pytest.fixture(scope="package")
def redis():
    with OwnRedis() as server:
        yield server


@pytest.fixture
def on_sqlite(tmp_path):
    with Site(tmp_path / "sqlite", DATABASE_URL="", REDIS_URL="", **QUICK_SWEEP) as site:
        yield site


@pytest.fixture
def on_postgres(tmp_path, postgres, redis):
    services = {"DATABASE_URL": postgres.url, "REDIS_URL": redis.url}
    with Site(tmp_path / "postgres", **services, **QUICK_SWEEP) as site:
        yield site


@pytest.fixture(params=["on_sqlite", "on_postgres"])
def site(request):
    return request.getfixturevalue(request.param)
