"""How far each person has read in each room."""

from collections.abc import Sequence

from django.db.models import Count, OuterRef, QuerySet, Subquery
from django.db.models.functions import Coalesce
from django.utils.translation import gettext as _

from accounts.models import User
from chat.models import Message, ReadMark, Room


def mark_read(room_id: int, marks: Sequence[tuple[int, int]]) -> None:
    """Take pairs of a user's id and a message's number. A mark only ever moves forward."""
    newest = Room.objects.filter(pk=room_id).values_list("revision", flat=True).first() or 0
    wanted = {user_id: min(number, newest) for user_id, number in sorted(marks)}
    mark = ReadMark.objects.filter(room=room_id, user=OuterRef("pk")).values("number")
    readers = User.objects.filter(pk__in=wanted).order_by("pk").values_list("pk", Subquery(mark))
    ReadMark.objects.bulk_create(
        [
            ReadMark(room_id=room_id, user_id=user_id, number=wanted[user_id])
            for user_id, number in readers
            if wanted[user_id] > (number or 0)
        ],
        update_conflicts=True,
        unique_fields=["user", "room"],
        update_fields=["number"],
    )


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
