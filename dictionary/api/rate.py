import re

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured

_SECONDS = {"s": 1, "m": 60, "h": 3600, "d": 86400}


def api_rate() -> tuple[int, int]:
    """Return ``NISEL_API_RATE`` as a number of requests and of seconds."""
    rate = re.fullmatch(r"(\d+)/([smhd])[a-z]*", settings.NISEL_API_RATE.strip())
    if not rate:
        raise ImproperlyConfigured(
            f"NISEL_API_RATE is {settings.NISEL_API_RATE!r}, but should look like 600/min"
        )
    return int(rate[1]), _SECONDS[rate[2]]
