"""Read chat messages. The database is the truth: sockets only relay what it holds."""

from typing import Any

from django.db.models import QuerySet

from chat.links import split_links
from chat.models import Message

PAGE = 50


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
