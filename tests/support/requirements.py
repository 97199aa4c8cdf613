import os

import pytest


def missing(reason):
    """Skip a test that lacks a browser, a service or data. In CI that is a failure."""
    if os.environ.get("NISEL_TEST_STRICT"):
        pytest.fail(reason)
    pytest.skip(reason)
