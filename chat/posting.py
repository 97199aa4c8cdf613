"""Store and delete chat messages, numbering each change within its room."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

from django.conf import settings
from django.db import transaction
from django.db.models import F
from django.utils import translation
from django.utils.translation import gettext as _

from accounts.models import User
from accounts.rates import allow
from chat.models import Message, Mute, Room
from chat.muting import current_mutes, explain

MESSAGES_ALLOWED, MESSAGES_PERIOD = 10, 10

# Neither database stores a NUL or half of a surrogate pair.
_UNPRINTABLE = re.compile(r"[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff]")


@dataclass
class Submission:
    """A message as it was sent. Posting fills in its ``number``, or the ``refusal``."""

    author_id: int
    key: str
    text: str
    language: str = ""
    number: int = 0
    refusal: str = ""


def post_messages(room_id: int, submissions: Sequence[Submission]) -> None:
    """Store messages in order, in a few queries however many. A key used before stores nothing."""
    authors = {sent.author_id for sent in submissions}
    earlier = Message.objects.filter(
        room=room_id, author__in=authors, key__in={sent.key for sent in submissions}
    )
    messages = {(message.author_id, message.key): message for message in earlier}
    active = set(User.objects.filter(pk__in=authors, is_active=True).values_list("pk", flat=True))
    mutes = {mute.user_id: mute for mute in current_mutes().filter(user__in=authors)}
    for sent in submissions:
        if (sent.author_id, sent.key) in messages:
            continue
        text = unicodedata.normalize("NFC", _UNPRINTABLE.sub("", sent.text)).strip()
        message = Message(room_id=room_id, author_id=sent.author_id, key=sent.key, text=text)
        with translation.override(sent.language or settings.LANGUAGE_CODE):
            sent.refusal = _refusal(message, sent.author_id in active, mutes.get(sent.author_id))
        if not sent.refusal:
            messages[sent.author_id, sent.key] = message
    if new := [message for message in messages.values() if message.pk is None]:
        with transaction.atomic():
            for message, number in zip(new, _take_revisions(room_id, len(new)), strict=True):
                message.number = message.revision = number
            Message.objects.bulk_create(new)
    for sent in submissions:
        if not sent.refusal:
            sent.number = messages[sent.author_id, sent.key].number


def _refusal(message: Message, is_active: bool, mute: Mute | None) -> str:
    if not 0 < len(message.text) <= Message.MOST_CHARACTERS:
        return _("A message has from 1 to %(most)s characters.") % {"most": Message.MOST_CHARACTERS}
    if not is_active:
        return _("Your account is no longer active.")
    if mute:
        return explain(mute)
    if not allow(f"chat:{message.author_id}", MESSAGES_ALLOWED, MESSAGES_PERIOD):
        return _("You are writing too quickly. Wait a few seconds.")
    return ""


@transaction.atomic
def delete_message(message: Message, *, moderator: User) -> None:
    """Erase the text, and leave a gap that every open page learns of as it would a message."""
    [revision] = _take_revisions(message.room_id, 1)
    Message.objects.filter(pk=message.pk).update(
        text="", is_deleted=True, deleted_by=moderator, revision=revision
    )


def _take_revisions(room_id: int, count: int) -> range:
    """Holds the room's lock until the transaction ends."""
    room = Room.objects.filter(pk=room_id)
    room.update(revision=F("revision") + count)
    last = room.values_list("revision", flat=True).get()
    return range(last - count + 1, last + 1)
