from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from lexicon.jobs.models import Job


class Release(models.Model):
    """The lexicon on one day, in every format. It never changes once published."""

    version = models.CharField(_("version"), max_length=20, unique=True, editable=False)
    notes = models.TextField(
        _("notes"), blank=True, help_text=_("What is new. The downloads page shows this.")
    )
    published_at = models.DateTimeField(_("published"), null=True, editable=False)
    counts = models.JSONField(default=dict, editable=False)
    credits = models.JSONField(default=list, editable=False)
    job = models.ForeignKey(Job, models.SET_NULL, null=True, editable=False, related_name="+")

    class Meta:
        ordering = ["-pk"]
        verbose_name = _("release")
        verbose_name_plural = _("releases")

    def __str__(self) -> str:
        return self.version

    def get_absolute_url(self) -> str:
        return reverse("dictionary:release", args=[self.version])

    @property
    def folder(self) -> str:
        return f"releases/{self.pk}"


class ReleaseFile(models.Model):
    release = models.ForeignKey(Release, models.CASCADE, related_name="files")
    name = models.CharField(max_length=100)
    # Both are empty for the checksums and the credits.
    format = models.CharField(max_length=50, blank=True)
    label = models.CharField(max_length=100, blank=True)
    file = models.FileField(max_length=200)
    size = models.PositiveBigIntegerField()
    sha256 = models.CharField(max_length=64)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["release", "name"], name="unique_release_file")
        ]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("dictionary:download", args=[self.release.version, self.name])
