"""Let other writers in between the many transactions of a long job."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

from django.db import connection, transaction

_REST_SHARE = 0.5


@contextmanager
def short_transaction() -> Iterator[None]:
    """Commit, then rest. SQLite's waiting writers poll, and would never find the lock free."""
    with transaction.atomic():
        locked = time.monotonic()
        yield
    if connection.vendor == "sqlite" and not connection.in_atomic_block:
        time.sleep(_REST_SHARE * (time.monotonic() - locked))
