"""The settings that are fine on one's own computer, and unsafe for a site that others reach."""

import ipaddress
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.core import checks
from django.core.checks.security.base import check_secret_key
from django.core.exceptions import ImproperlyConfigured


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def unsafe_settings() -> list[str]:
    faults = []
    if not settings.NISEL_URL.startswith("https://"):
        faults.append("NISEL_URL must be the site's https:// address")
    if settings.DEBUG:
        faults.append("NISEL_DEBUG must be off")
    if check_secret_key(None):
        faults.append("NISEL_SECRET_KEY must be at least 50 random characters, or unset")
    if settings.EMAIL_BACKEND.endswith("console.EmailBackend"):
        faults.append("EMAIL_URL must name a mail server, or password links go into the log")
    return faults


def refuse_unsafe_start(listening_on: str = "127.0.0.1") -> None:
    """Refuse to serve beyond this machine, directly or behind a proxy, with unsafe settings."""
    hosts = [listening_on, urlsplit(settings.NISEL_URL).hostname or "localhost"]
    if not all(map(is_loopback, hosts)) and (faults := unsafe_settings()):
        raise ImproperlyConfigured(f"unsafe settings for a public site: {'; '.join(faults)}")


def check_deployment(**options: Any) -> list[checks.CheckMessage]:
    return [checks.Warning(fault, id="nisel.W001") for fault in unsafe_settings()]
