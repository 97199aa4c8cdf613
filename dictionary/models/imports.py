import uuid

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from lexicon.jobs.models import Job


def _stored_name(upload: "DictionaryImport", name: str) -> str:
    """An object store may overwrite a file of the same name, so each gets one of its own."""
    return f"imports/{uuid.uuid4().hex}"


class DictionaryImport(models.Model):
    """A file that a moderator previews, corrects and then commits."""

    file = models.FileField(_("file"), upload_to=_stored_name, max_length=300, blank=True)
    url = models.URLField(_("or its address"), max_length=1000, blank=True)
    name = models.CharField(_("file"), max_length=200, editable=False)
    format = models.CharField(_("format"), max_length=50, blank=True)
    encoding = models.CharField(_("encoding"), max_length=30, blank=True)
    # A table's headings, each with the column that it is read as.
    columns = models.JSONField(default=dict, editable=False)
    source_name = models.CharField(_("source"), max_length=200, blank=True)
    source_url = models.URLField(_("the source's address"), blank=True)
    licence = models.CharField(_("licence"), max_length=200, blank=True)
    credit = models.CharField(_("credit"), max_length=500, blank=True)
    # What the preview found, or what the import did once it is committed.
    report = models.JSONField(default=dict, editable=False)
    job = models.ForeignKey(Job, models.SET_NULL, null=True, editable=False, related_name="+")
    created_at = models.DateTimeField(_("created"), auto_now_add=True)
    committed_at = models.DateTimeField(_("imported"), null=True, editable=False)

    class Meta:
        ordering = ["-pk"]
        verbose_name = _("import")
        verbose_name_plural = _("imports")

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("admin:dictionary_dictionaryimport_change", args=[self.pk])

    @property
    def is_busy(self) -> bool:
        return bool(self.job and self.job.is_active)


class PreviewRow(models.Model):
    """An entry, word or affix as the file has it, and the moderator's correction."""

    class Outcome(models.TextChoices):
        NEW = "new", _("new")
        CHANGED = "changed", _("changed")
        UNCHANGED = "unchanged", _("already there")
        SKIPPED = "skipped", _("skipped")

    upload = models.ForeignKey(DictionaryImport, models.CASCADE, related_name="rows")
    kind = models.CharField(max_length=10)
    # Its place among the file's records of that kind.
    place = models.PositiveIntegerField()
    folded = models.TextField()
    values = models.JSONField()
    outcome = models.CharField(max_length=10, choices=Outcome)
    correction = models.JSONField(default=dict)
    is_left_out = models.BooleanField(default=False)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["upload", "kind", "place"], name="unique_preview_row")
        ]

    def __str__(self) -> str:
        return str(self.values["headword"])


class Withdrawal(models.Model):
    """Something that a moderator deleted or renamed, so that no import brings it back."""

    kind = models.CharField(max_length=10)
    key = models.CharField(max_length=400)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["key", "kind"], name="unique_withdrawal")]

    def __str__(self) -> str:
        return f"{self.kind} {self.key}"
