from django.db import models
from django.urls import reverse
from django.utils.text import slugify
from django.utils.translation import gettext_lazy as _

from lexicon.fields import KeyField
from lexicon.models.batches import Staged
from lexicon.models.words import Word


class FamilyType(models.TextChoices):
    CONCATENATIVE = "concatenative", _("concatenative")
    ROOT_BASED = "root-based", _("root-based")


class Cluster(Staged):
    """A published word family. The headword is one of the members."""

    headword = models.ForeignKey(Word, models.PROTECT, related_name="+", verbose_name=_("headword"))
    type = models.CharField(_("type"), max_length=15, choices=FamilyType, blank=True)
    root = models.CharField(_("root"), max_length=40, blank=True, help_text=_("Such as k-t-b."))
    root_key = KeyField(editable=False, blank=True, db_index=True)
    stem = models.CharField(_("stem"), max_length=100, blank=True)
    members = models.ManyToManyField(Word, through="Membership", related_name="clusters")
    is_starter = models.BooleanField(_("starter data"), default=False, editable=False)

    class Meta:
        verbose_name = _("word family")
        verbose_name_plural = _("word families")

    def __str__(self) -> str:
        return self.headword.text

    def get_absolute_url(self) -> str:
        return reverse("dictionary:family", args=[self.pk, slugify(self.headword.folded) or "-"])


class Membership(models.Model):
    cluster = models.ForeignKey(Cluster, models.CASCADE, related_name="memberships")
    word = models.ForeignKey(Word, models.PROTECT, related_name="memberships")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["cluster", "word"], name="unique_member")]

    def __str__(self) -> str:
        return self.word.text


class KnownFamily(models.Model):
    """A family that a study settled. With the published ones, these guide later runs."""

    origin = models.CharField(_("origin"), max_length=100, db_index=True)  # Such as "study:3".
    words = models.JSONField(_("words"))
    type = models.CharField(_("type"), max_length=15, choices=FamilyType, blank=True)

    class Meta:
        verbose_name = _("known family")
        verbose_name_plural = _("known families")

    def __str__(self) -> str:
        return ", ".join(self.words[:5])
