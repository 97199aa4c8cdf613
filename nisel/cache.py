"""A cache that outlives Redis, so that rate limits never take search or sign-in down with it."""

import logging
import time
from collections.abc import Callable
from typing import Any

from django.core.cache.backends.base import BaseCache
from django.core.cache.backends.locmem import LocMemCache
from django.core.cache.backends.redis import RedisCache
from redis import RedisError

logger = logging.getLogger(__name__)

RETRY_SECONDS = 5
_INCREASE = "return redis.call('exists', KEYS[1]) == 1 and redis.call('incrby', KEYS[1], ARGV[1])"


class _SharedCache(RedisCache):
    def incr(self, key: Any, delta: int = 1, version: int | None = None) -> int:
        """Django's takes two steps, and makes a counter that never ends if it expires between."""
        key = self.make_and_validate_key(key, version)
        value = self._cache.get_client(write=True).eval(_INCREASE, 1, key, delta)
        if value is None:
            raise ValueError(f"Key '{key}' not found")
        return value


def _with_fallback(method: str) -> Callable[..., Any]:
    def call(self: "RedisOrLocalCache", *args: Any, **kwargs: Any) -> Any:
        if time.monotonic() >= RedisOrLocalCache.retry_at:
            try:
                return getattr(self.shared, method)(*args, **kwargs)
            except RedisError as error:
                logger.warning("Redis is away, so this process counts alone: %s", error)
                RedisOrLocalCache.retry_at = time.monotonic() + RETRY_SECONDS
        return getattr(self.local, method)(*args, **kwargs)

    return call


class RedisOrLocalCache(BaseCache):
    """Uses Redis while it answers, and this process's memory while it does not."""

    retry_at = 0.0
    # Under ASGI Django makes a cache object for each request; the connections must outlast it.
    _shared_by_url: dict[str, RedisCache] = {}

    def __init__(self, server: str, params: dict[str, Any]) -> None:
        super().__init__(params)
        self.shared = self._shared_by_url.setdefault(server, _SharedCache(server, params))
        self.local = LocMemCache("without-redis", {"OPTIONS": {"MAX_ENTRIES": 10_000}})

    add = _with_fallback("add")
    get = _with_fallback("get")
    set = _with_fallback("set")
    touch = _with_fallback("touch")
    delete = _with_fallback("delete")
    incr = _with_fallback("incr")

    def clear(self) -> None:
        """Delete this site's cache keys alone: the broker shares the Redis database."""
        client = self.shared._cache.get_client(write=True)
        for key in client.scan_iter(self.make_key("*")):
            client.delete(key)
        self.local.clear()
