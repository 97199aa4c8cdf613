"""What the site holds about a person: for "download my data", and for deleting an account."""

from collections.abc import Callable
from typing import Any

from django.utils import timezone

from accounts.models import User

FORMAT_VERSION = 1

_collectors: dict[str, Callable[[User], Any]] = {}
_erasers: dict[str, Callable[[User], object]] = {}


def register(
    name: str, function: Callable[[User], Any], *, erase: Callable[[User], object] | None = None
) -> None:
    """Add ``function(user)`` to the download, under ``name``. Call this in an app's ``ready``.

    It returns lists, dicts, text, numbers and dates. ``erase(user)`` runs just before an account
    is deleted, for private rows that no cascade removes. Contributions stay: their foreign key
    to the user is SET_NULL.
    """
    _collectors[name] = function
    if erase:
        _erasers[name] = erase


def collect(user: User) -> dict[str, Any]:
    return {
        "format": "nisel-personal-data",
        "version": FORMAT_VERSION,
        "made_at": timezone.now(),
        "profile": {
            "email": user.email,
            "name": user.name,
            "country": str(user.country),
            "language": user.language,
            "wants_mail": user.wants_mail,
            "role": user.role.value,
            "joined_at": user.date_joined,
            "signed_in_at": user.last_login,
        },
        "notifications": list(user.notifications.values("created_at", "subject", "body", "url")),
        "tokens": list(user.tokens.values("name", "created_at", "used_at")),
        **{name: function(user) for name, function in sorted(_collectors.items())},
    }


def erase(user: User) -> None:
    for eraser in _erasers.values():
        eraser(user)
