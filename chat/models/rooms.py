from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.models import User


class Room(models.Model):
    name = models.CharField(_("name"), max_length=60)
    slug = models.SlugField(_("address"), unique=True)
    description = models.CharField(_("description"), max_length=200, blank=True)
    # Counts every message and deletion. It is raised under the row's lock, so changes commit in
    # its order, which primary keys do not promise.
    revision = models.PositiveBigIntegerField(default=0, editable=False)

    class Meta:
        ordering = ["pk"]
        verbose_name = _("room")
        verbose_name_plural = _("rooms")

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("chat:room", args=[self.slug])


class Message(models.Model):
    MOST_CHARACTERS = 2000

    room = models.ForeignKey(Room, models.CASCADE, related_name="messages", verbose_name=_("room"))
    # The room's revision when the message was sent, and when it last changed.
    number = models.PositiveBigIntegerField()
    revision = models.PositiveBigIntegerField()
    author = models.ForeignKey(
        User, models.SET_NULL, null=True, related_name="+", verbose_name=_("author")
    )
    # Chosen by the sender, so that a message sent again is stored once.
    key = models.CharField(max_length=64)
    text = models.TextField(_("text"))
    sent_at = models.DateTimeField(_("sent"), default=timezone.now)
    is_deleted = models.BooleanField(_("deleted"), default=False)
    deleted_by = models.ForeignKey(
        User, models.SET_NULL, null=True, related_name="+", verbose_name=_("deleted by")
    )

    class Meta:
        verbose_name = _("message")
        verbose_name_plural = _("messages")
        constraints = [
            models.UniqueConstraint(fields=["room", "number"], name="one_message_per_number"),
            models.UniqueConstraint(fields=["room", "revision"], name="one_message_per_revision"),
            models.UniqueConstraint(fields=["room", "author", "key"], name="one_message_per_key"),
        ]

    def __str__(self) -> str:
        return self.text[:60]


class ReadMark(models.Model):
    """The number of the last message that a person has seen in a room."""

    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    room = models.ForeignKey(Room, models.CASCADE, related_name="+")
    number = models.PositiveBigIntegerField(default=0)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["user", "room"], name="one_read_mark")]

    def __str__(self) -> str:
        return f"{self.room}: {self.number}"


class Mute(models.Model):
    """A person who may read the chat and the forum, but not write there."""

    user = models.OneToOneField(User, models.CASCADE, related_name="+", verbose_name=_("person"))
    until = models.DateTimeField(_("until"), null=True, blank=True)
    reason = models.CharField(_("reason"), max_length=200, blank=True)
    moderator = models.ForeignKey(
        User, models.SET_NULL, null=True, related_name="+", verbose_name=_("moderator")
    )

    class Meta:
        verbose_name = _("muted person")
        verbose_name_plural = _("muted people")

    def __str__(self) -> str:
        return str(self.user)
