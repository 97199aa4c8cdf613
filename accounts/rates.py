"""Rate limits, counted in the cache so that every web process shares them."""

import hashlib
from contextlib import suppress

from django.conf import settings
from django.core.cache import cache
from django.http import HttpRequest


def allow(key: str, limit: int, seconds: int) -> bool:
    """Count one use, and say whether it is among the first ``limit`` in its period.

    A period begins with the first use and lasts ``seconds``. The key may be any text.
    """
    counter = "rate:" + hashlib.sha256(key.encode(errors="replace")).hexdigest()
    while True:
        with suppress(ValueError):  # No period is running.
            return cache.incr(counter) <= limit
        if cache.add(counter, 1, seconds):
            return limit >= 1


def client_address(request: HttpRequest) -> str:
    """The visitor's address. Only what our own proxies added to X-Forwarded-For is believed."""
    forwarded = request.headers.get("X-Forwarded-For", "")
    if settings.NISEL_PROXIES and forwarded:
        return forwarded.split(",")[-settings.NISEL_PROXIES :][0].strip()
    return request.META.get("REMOTE_ADDR") or ""
