"""Store and read chat messages. The database is the truth: sockets only relay what it holds."""

import re
import unicodedata
from typing import Any

from django.db import transaction
from django.db.models import Count, F, OuterRef, QuerySet, Subquery
from django.db.models.functions import Coalesce
from django.utils.translation import gettext as _

from accounts.models import User
from accounts.rates import allow
from chat.links import split_links
from chat.models import Message, ReadMark, Room
from chat.muting import require_voice
from chat.refusals import Refused

MESSAGES_ALLOWED, MESSAGES_PERIOD = 10, 10
PAGE = 50

# Neither database stores a NUL or half of a surrogate pair.
_UNPRINTABLE = re.compile(r"[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff]")


def post_message(room_id: int, *, author: User, text: str, key: str) -> int:
    """Store a message and return its number. A key that the author used before stores nothing."""
    text = unicodedata.normalize("NFC", _UNPRINTABLE.sub("", text)).strip()
    if not text or len(text) > Message.MOST_CHARACTERS:
        most = Message.MOST_CHARACTERS
        raise Refused(_("A message has from 1 to %(most)s characters.") % {"most": most})
    with transaction.atomic():
        number = _next_revision(room_id)
        if earlier := Message.objects.filter(room=room_id, author=author, key=key).first():
            transaction.set_rollback(True)
            return earlier.number
        if not User.objects.filter(pk=author.pk, is_active=True).exists():
            raise Refused(_("Your account is no longer active."))
        require_voice(author)
        if not allow(f"chat:{author.pk}", MESSAGES_ALLOWED, MESSAGES_PERIOD):
            raise Refused(_("You are writing too quickly. Wait a few seconds."))
        Message.objects.create(
            room_id=room_id, number=number, revision=number, author=author, key=key, text=text
        )
    return number


@transaction.atomic
def delete_message(message: Message, *, moderator: User) -> None:
    """Erase the text, and leave a gap that every open page learns of as it would a message."""
    Message.objects.filter(pk=message.pk).update(
        text="", is_deleted=True, deleted_by=moderator, revision=_next_revision(message.room_id)
    )


def _next_revision(room_id: int) -> int:
    """Take the room's lock until the transaction ends."""
    room = Room.objects.filter(pk=room_id)
    if not room.update(revision=F("revision") + 1):
        raise Refused(_("This room has been closed."))
    return room.values_list("revision", flat=True).get()


def changes_after(room_id: int, revision: int) -> list[dict[str, Any]]:
    """The next page of messages that were sent or deleted after a revision, in that order."""
    changed = Message.objects.filter(room=room_id, revision__gt=revision).order_by("revision")
    return _described(changed)


def history_before(room_id: int, number: int) -> list[dict[str, Any]]:
    """The page of messages before a number, oldest first."""
    earlier = Message.objects.filter(room=room_id, number__lt=number).order_by("-number")
    return _described(earlier)[::-1]


def _described(messages: QuerySet[Message]) -> list[dict[str, Any]]:
    columns = ["number", "revision", "author", "author__name", "key", "text", "sent_at"]
    return [
        {
            "number": row["number"],
            "revision": row["revision"],
            "author": row["author"] and {"id": row["author"], "name": row["author__name"]},
            "key": row["key"],
            "text": row["text"],
            "parts": split_links(row["text"]),
            "sent_at": row["sent_at"].isoformat(),
            "deleted": row["is_deleted"],
        }
        for row in messages.values(*columns, "is_deleted")[:PAGE]
    ]


def mark_read(room_id: int, *, user: User, number: int) -> None:
    """Move a person's mark forward, but never past what the room holds."""
    newest = Room.objects.filter(pk=room_id).values_list("revision", flat=True).first()
    if number := min(number, newest or 0):
        mark, _created = ReadMark.objects.get_or_create(
            user=user, room_id=room_id, defaults={"number": number}
        )
        if mark.number < number:
            ReadMark.objects.filter(pk=mark.pk, number__lt=number).update(number=number)


def rooms_for(user: User) -> QuerySet[Room]:
    """Every room, with ``unread``: other people's messages since the person joined or last read."""
    if not Room.objects.exists():
        Room.objects.get_or_create(slug="general", defaults={"name": _("General")})
    mark = ReadMark.objects.filter(user=user, room=OuterRef(OuterRef("pk"))).values("number")
    unread = Message.objects.filter(
        room=OuterRef("pk"),
        number__gt=Coalesce(Subquery(mark), 0, output_field=Room._meta.get_field("revision")),
        sent_at__gte=user.date_joined,
        is_deleted=False,
    ).exclude(author=user)
    counted = unread.values("room").annotate(count=Count("pk")).values("count")
    return Room.objects.annotate(unread=Coalesce(Subquery(counted), 0))
