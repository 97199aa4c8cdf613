"""One open socket's place in a room."""

import asyncio
from collections.abc import Collection
from dataclasses import dataclass, field
from enum import IntEnum

from django.contrib.sessions.models import Session
from django.utils import timezone

from accounts.models import User

_MOST_WAITING_FRAMES = 20


class Closing(IntEnum):
    """Close codes. Those from 4000 follow the HTTP status of the same meaning."""

    TOO_LARGE = 1009
    NOT_UNDERSTOOD = 4400
    SIGNED_OUT = 4401
    NO_SUCH_ROOM = 4404
    HISTORY_REPLACED = 4409
    TOO_FAST = 4429


@dataclass(eq=False)
class Seat:
    user: User
    session_key: str
    # The revision of the last change put in ``outgoing``.
    revision: int
    outgoing: asyncio.Queue[str | Closing] = field(default_factory=asyncio.Queue)

    @property
    def keeps_up(self) -> bool:
        """A slow reader is passed over, and catches up from the database later."""
        return self.outgoing.qsize() < _MOST_WAITING_FRAMES


def lapsed(seats: Collection[Seat]) -> list[Seat]:
    """Those whose person was deactivated or deleted, signed out, or changed their password."""
    active = User.objects.filter(pk__in={seat.user.pk for seat in seats}, is_active=True)
    passwords = dict(active.values_list("pk", "password"))
    sessions = Session.objects.filter(
        pk__in={seat.session_key for seat in seats}, expire_date__gt=timezone.now()
    )
    open_sessions = set(sessions.values_list("pk", flat=True))
    return [
        seat
        for seat in seats
        if passwords.get(seat.user.pk) != seat.user.password
        or seat.session_key not in open_sessions
    ]
