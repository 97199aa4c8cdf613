"""The API's rate limit. A counter costs the same at any rate, which DRF's own history does not."""

import re
from typing import Any

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from rest_framework.throttling import BaseThrottle

from accounts.rates import allow, client_address

_SECONDS = {"s": 1, "m": 60, "h": 3600, "d": 86400}


def api_rate() -> tuple[int, int]:
    """Return ``NISEL_API_RATE`` as a number of requests and of seconds."""
    rate = re.fullmatch(r"(\d+)/([smhd])[a-z]*", settings.NISEL_API_RATE.strip())
    if not rate:
        raise ImproperlyConfigured(
            f"NISEL_API_RATE is {settings.NISEL_API_RATE!r}, but should look like 600/min"
        )
    return int(rate[1]), _SECONDS[rate[2]]


class AddressThrottle(BaseThrottle):
    def allow_request(self, request: Any, view: Any) -> bool:
        return allow(f"api:{client_address(request)}", *api_rate())

    def wait(self) -> float:
        return api_rate()[1]
