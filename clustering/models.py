from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from lexicon.jobs.models import Job
from lexicon.models import FamilyType


class Corpus(models.Model):
    name = models.CharField(_("name"), max_length=200)
    is_word_list = models.BooleanField(_("a word list, not running text"), default=False)
    is_public = models.BooleanField(
        _("public"), default=False, help_text=_("Entry pages may quote a public corpus.")
    )
    is_starter = models.BooleanField(_("starter data"), default=False, editable=False)
    created_at = models.DateTimeField(_("created"), auto_now_add=True)

    class Meta:
        verbose_name = _("corpus")
        verbose_name_plural = _("corpora")

    def __str__(self) -> str:
        return self.name


class CorpusFile(models.Model):
    corpus = models.ForeignKey(Corpus, models.CASCADE, related_name="files")
    name = models.CharField(_("name"), max_length=255)
    file = models.FileField(upload_to="corpora/", max_length=300)
    sha256 = models.CharField(max_length=64)

    def __str__(self) -> str:
        return self.name


class Run(models.Model):
    """One method on one corpus. A run never changes the lexicon."""

    corpus = models.ForeignKey(Corpus, models.CASCADE, related_name="runs")
    method = models.CharField(_("method"), max_length=50)
    parameters = models.JSONField(_("parameters"), default=dict)
    job = models.OneToOneField(Job, models.SET_NULL, null=True, editable=False)
    started_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True)
    created_at = models.DateTimeField(_("created"), auto_now_add=True)
    finished_at = models.DateTimeField(_("finished"), null=True)

    class Meta:
        verbose_name = _("run")
        verbose_name_plural = _("runs")

    def __str__(self) -> str:
        return f"{self.pk}: {self.method}, {self.corpus}"

    def get_absolute_url(self) -> str:
        return reverse("clustering:run", args=[self.pk])


class Proposal(models.Model):
    """A family that a run proposes."""

    run = models.ForeignKey(Run, models.CASCADE, related_name="proposals")
    headword = models.CharField(_("headword"), max_length=200)
    type = models.CharField(_("type"), max_length=15, choices=FamilyType, blank=True)
    root = models.CharField(_("root"), max_length=40, blank=True)
    stem = models.CharField(_("stem"), max_length=100, blank=True)
    confidence = models.FloatField(_("confidence"), null=True)
    size = models.PositiveIntegerField(_("words"))
    # Each is {"word": ..., "analysis": ..., "reason": ...}; the headword is among them.
    members = models.JSONField(_("members"))

    class Meta:
        verbose_name = _("proposal")
        verbose_name_plural = _("proposals")

    def __str__(self) -> str:
        return self.headword

    @property
    def words(self) -> list[str]:
        return [member["word"] for member in self.members]
