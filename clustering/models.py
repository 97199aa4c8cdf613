from typing import Self

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from lexicon.fields import KeyField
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
    """An uploaded file. Corpora that hold the same bytes share one stored copy."""

    corpus = models.ForeignKey(Corpus, models.CASCADE, related_name="files")
    name = models.CharField(_("name"), max_length=255)
    file = models.FileField(upload_to="corpora/", max_length=300)
    sha256 = models.CharField(max_length=64, db_index=True)
    size = models.PositiveBigIntegerField(_("bytes"), default=0)

    class Meta:
        verbose_name = _("file")
        verbose_name_plural = _("files")

    def __str__(self) -> str:
        return self.name


class CachedArray(models.Model):
    """Counts or vectors that later runs reuse. The row is written once its file is whole."""

    corpus = models.ForeignKey(Corpus, models.CASCADE, related_name="cached_arrays")
    key = models.CharField(max_length=100)
    file = models.FileField(upload_to="cache/", max_length=300)
    warnings = models.JSONField(default=list)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["corpus", "key"], name="unique_array")]

    def __str__(self) -> str:
        return self.key


class GoldFile(models.Model):
    """Families known to be right, which every run is scored against."""

    name = models.CharField(_("name"), max_length=255)
    families = models.JSONField(editable=False)  # Lists of words.
    types = models.JSONField(default=dict, editable=False)  # By word.
    sha256 = models.CharField(max_length=64, unique=True, editable=False)
    created_at = models.DateTimeField(_("created"), auto_now_add=True)

    class Meta:
        verbose_name = _("gold file")
        verbose_name_plural = _("gold files")

    def __str__(self) -> str:
        return self.name


class RunQuerySet(models.QuerySet["Run"]):
    def finished(self) -> Self:
        return self.filter(finished_at__isnull=False)


class Run(models.Model):
    """One method on one corpus. A run never changes the lexicon.

    Its proposals are written in short transactions, and are whole once ``finished_at`` is set.
    """

    corpus = models.ForeignKey(
        Corpus, models.CASCADE, related_name="runs", verbose_name=_("corpus")
    )
    method = models.CharField(_("method"), max_length=50)
    # The fields of `run_settings.RunSettings`.
    parameters = models.JSONField(_("parameters"), default=dict)
    job = models.OneToOneField(Job, models.SET_NULL, null=True, editable=False)
    started_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, verbose_name=_("started by")
    )
    created_at = models.DateTimeField(_("created"), auto_now_add=True)
    finished_at = models.DateTimeField(_("finished"), null=True)
    # Each is {"name": ..., "seconds": ..., "clusters": ...}.
    stages = models.JSONField(_("stages"), default=list)
    # tokens, words, families, removed (by filter), known (families given) and warnings.
    summary = models.JSONField(_("summary"), default=dict)

    objects = RunQuerySet.as_manager()

    class Meta:
        verbose_name = _("run")
        verbose_name_plural = _("runs")

    def __str__(self) -> str:
        return f"{self.pk}: {self.method}, {self.corpus}"

    def get_absolute_url(self) -> str:
        return reverse("clustering:run", args=[self.pk])

    @property
    def state(self) -> Job.State:
        """Old jobs may be deleted, and the run outlives its own."""
        if self.finished_at:
            return Job.State.DONE
        return Job.State(self.job.state) if self.job else Job.State.CANCELLED

    @property
    def seconds(self) -> float:
        return sum(stage["seconds"] for stage in self.stages)

    @property
    def families(self) -> models.QuerySet["Proposal"]:
        """The proposals of two or more words. An unfinished run has none."""
        return self.proposals.filter(size__gt=1) if self.finished_at else self.proposals.none()


class Proposal(models.Model):
    """A family that a run proposes, or a word that it left alone. Ids are in alphabetical order."""

    run = models.ForeignKey(Run, models.CASCADE, related_name="proposals")
    headword = models.CharField(_("headword"), max_length=200)
    type = models.CharField(_("type"), max_length=15, choices=FamilyType, blank=True)
    root = models.CharField(_("root"), max_length=40, blank=True)
    is_weak_root = models.BooleanField(_("weak root"), default=False)
    stem = models.CharField(_("stem"), max_length=100, blank=True)
    confidence = models.FloatField(_("confidence"), null=True)
    size = models.PositiveIntegerField(_("words"))
    # Each has "word", "analysis", "reason", "count" and "pattern"; the headword is among them.
    members = models.JSONField(_("members"))
    # The folded root and words, each with a space on both sides.
    search_key = KeyField(editable=False, blank=True)

    class Meta:
        verbose_name = _("proposal")
        verbose_name_plural = _("proposals")
        indexes = [models.Index(fields=["run", "size"], name="proposal_size")]

    def __str__(self) -> str:
        return self.headword

    @property
    def words(self) -> list[str]:
        return [member["word"] for member in self.members]


class AffixLabelling(models.Model):
    """The labels of the affixes in a run's own segmentations."""

    run = models.OneToOneField(Run, models.CASCADE, related_name="labelling")
    # Each is {"label": ..., "count": ..., "affixes": [{"text", "position", "count", "examples"}]}.
    labels = models.JSONField()
    # Each is [the label kept, the label that joined it, their distance], in order of merging.
    merges = models.JSONField()

    def __str__(self) -> str:
        return str(self.run)


class SpellingKey(models.Model):
    """A root or stem that the grammar can read in a spelling, for placing new words.

    It depends on the spelling alone, so no change to a family can make it wrong.
    """

    text = KeyField()
    key = KeyField(db_index=True)
    version = models.PositiveSmallIntegerField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["text", "version", "key"], name="unique_spelling_key")
        ]

    def __str__(self) -> str:
        return f"{self.text}: {self.key}"
