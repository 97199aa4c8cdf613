import uuid

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from clustering.models import Corpus
from lexicon.fields import KeyField
from lexicon.jobs.models import Job


def stored_name(row: models.Model, filename: str) -> str:
    """A user's own file name never reaches the storage."""
    return f"workbench/{uuid.uuid4().hex}"


class Owned(models.Model):
    """Private to one user, and deleted with their account."""

    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    updated_at = models.DateTimeField(_("updated"), auto_now=True)

    class Meta:
        abstract = True
        ordering = ["-updated_at", "-pk"]


class Upload(Owned):
    """An input file, kept while a result uses it, so that a tool can run on it again."""

    name = models.CharField(_("name"), max_length=255)
    file = models.FileField(upload_to=stored_name)
    size = models.PositiveBigIntegerField()

    def __str__(self) -> str:
        return self.name


class Result(Owned):
    """One use of a tool. ``file`` holds the whole table as TSV, once the work is done."""

    tool = models.CharField(_("tool"), max_length=100)
    subject = models.CharField(max_length=200, blank=True)
    # By field. A file field lists its inputs, each {"upload" | "corpus" | "matrix" | "text": …}.
    arguments = models.JSONField(default=dict)
    encoding = models.CharField(max_length=20, blank=True)
    uploads = models.ManyToManyField(Upload, related_name="results")
    job = models.OneToOneField(Job, models.SET_NULL, null=True, related_name="+")
    file = models.FileField(upload_to=stored_name, blank=True)
    header = models.JSONField(default=list)
    first_rows = models.JSONField(default=list)
    row_count = models.PositiveBigIntegerField(default=0)
    details = models.JSONField(default=dict)
    warnings = models.JSONField(default=list)

    def __str__(self) -> str:
        return f"{self.tool} {self.subject}"

    def get_absolute_url(self) -> str:
        return reverse("workbench:result", args=[self.pk])


class SavedMatrix(Owned):
    name = models.CharField(_("name"), max_length=100)
    # The header and rows of `Matrix.table`.
    table = models.JSONField()

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("workbench:matrix", args=[self.pk])


class Grouping(Owned):
    """A user's word list, sorted into families in the cluster editor."""

    name = models.CharField(_("name"), max_length=200)
    job = models.OneToOneField(Job, models.SET_NULL, null=True, related_name="+")
    # The word list, until the job has read it.
    file = models.FileField(upload_to=stored_name, blank=True)
    # Each holds the fields of a `tools.editing.Group`.
    families = models.JSONField(default=list)
    # For each recent edit, what puts it back.
    undoing = models.JSONField(default=list)
    warnings = models.JSONField(default=list)

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("workbench:grouping", args=[self.pk])


class UsageIndex(models.Model):
    """The words of one corpus, for entry pages. ``tokens`` is null until it is complete."""

    corpus = models.OneToOneField(Corpus, models.CASCADE, related_name="usage_index")
    job = models.OneToOneField(Job, models.SET_NULL, null=True, related_name="+")
    tokens = models.PositiveBigIntegerField(null=True)

    def __str__(self) -> str:
        return str(self.corpus)


class Usage(models.Model):
    index = models.ForeignKey(UsageIndex, models.CASCADE, related_name="words")
    word = KeyField()  # In lower case.
    count = models.PositiveBigIntegerField()
    # Each is [text before, the word as written, text after].
    examples = models.JSONField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["word", "index"], name="unique_usage")]

    def __str__(self) -> str:
        return self.word
