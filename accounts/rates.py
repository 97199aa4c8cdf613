"""Rate limits, counted in the cache so that every web process shares them."""

import hashlib

from django.conf import settings
from django.core.cache import cache
from django.http import HttpRequest


def allow(key: str, limit: int, seconds: int) -> bool:
    """Count one use, and say whether it is among the first ``limit`` in its period.

    A period begins with the first use and lasts ``seconds``. The key may be any text.
    """
    counter = "rate:" + hashlib.sha256(key.encode(errors="replace")).hexdigest()
    if cache.add(counter, 1, seconds):
        return limit >= 1
    try:
        uses = cache.incr(counter)
    except ValueError:  # The period ended between the two calls.
        uses = 1
    if uses == 1:  # Redis would otherwise keep a counter that it has just made for ever.
        cache.set(counter, 1, seconds)
    return uses <= limit


def client_address(request: HttpRequest) -> str:
    """The visitor's address. Only what our own proxies added to X-Forwarded-For is believed."""
    forwarded = request.headers.get("X-Forwarded-For", "")
    if settings.NISEL_PROXIES and forwarded:
        return forwarded.split(",")[-settings.NISEL_PROXIES :][0].strip()
    return request.META.get("REMOTE_ADDR") or ""
