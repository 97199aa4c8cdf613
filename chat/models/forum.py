from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.models import User


class Topic(models.Model):
    class Kind(models.TextChoices):
        DISCUSSION = "discussion", _("Discussion")
        REQUEST = "request", _("Request")

    title = models.CharField(_("title"), max_length=150)
    folded_title = models.TextField(editable=False)
    kind = models.CharField(_("kind"), max_length=12, choices=Kind, default=Kind.DISCUSSION)
    author = models.ForeignKey(
        User, models.SET_NULL, null=True, related_name="+", verbose_name=_("author")
    )
    is_locked = models.BooleanField(_("locked"), default=False)
    active_at = models.DateTimeField(_("last post"), default=timezone.now, db_index=True)

    class Meta:
        ordering = ["-active_at", "-pk"]
        verbose_name = _("topic")
        verbose_name_plural = _("topics")

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("chat:topic", args=[self.pk])


class Post(models.Model):
    MOST_CHARACTERS = 10_000
    PER_PAGE = 30

    topic = models.ForeignKey(Topic, models.CASCADE, related_name="posts")
    author = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    text = models.TextField()
    folded_text = models.TextField()
    posted_at = models.DateTimeField(default=timezone.now)
    is_deleted = models.BooleanField(default=False)

    class Meta:
        ordering = ["pk"]
        verbose_name = _("post")
        verbose_name_plural = _("posts")

    def __str__(self) -> str:
        return self.text[:60]

    def get_absolute_url(self) -> str:
        page = Post.objects.filter(topic=self.topic_id, pk__lt=self.pk).count() // self.PER_PAGE + 1
        return f"{reverse('chat:topic', args=[self.topic_id])}?page={page}#post-{self.pk}"
