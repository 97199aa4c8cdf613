from typing import Any

from django.conf import settings
from django.core.validators import FileExtensionValidator, MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models.deletion import Collector
from django.urls import reverse
from django.utils.crypto import get_random_string
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from clustering.models import Run
from lexicon.models import FamilyType

VIDEO_TYPES = {"mp4": "video/mp4", "webm": "video/webm"}


def new_key() -> str:
    return get_random_string(12, "abcdefghjkmnpqrstuvwxyz23456789")


def outlive_unless_starter(collector: Collector, field: Any, studies: Any, using: str) -> None:
    """A study holds its own copy of the families, so only the starter one goes with its run."""
    models.CASCADE(collector, field, studies.filter(is_starter=True), using)
    models.SET_NULL(collector, field, studies.filter(is_starter=False), using)


def _between(low: float, high: float) -> list[Any]:
    return [MinValueValidator(low), MaxValueValidator(high)]


class Study(models.Model):
    class Audience(models.TextChoices):
        CROWD = "crowd", _("the crowd: an open link, with no account")
        EXPERTS = "expert", _("invited experts")

    class State(models.TextChoices):
        DRAFT = "draft", _("draft")
        OPEN = "open", _("open")
        PAUSED = "paused", _("paused")
        CLOSED = "closed", _("closed")

    key = models.CharField(max_length=12, unique=True, default=new_key, editable=False)
    state = models.CharField(_("state"), max_length=6, choices=State, default=State.DRAFT)
    audience = models.CharField(
        _("audience"), max_length=6, choices=Audience, default=Audience.CROWD
    )
    is_listed = models.BooleanField(
        _("listed"),
        default=True,
        help_text=_("Show it under “Judge families”. Otherwise only its link leads to it."),
    )
    run = models.ForeignKey(
        Run,
        outlive_unless_starter,
        null=True,
        blank=True,
        related_name="studies",
        verbose_name=_("run"),
    )
    rival_run = models.ForeignKey(
        Run,
        models.SET_NULL,
        null=True,
        blank=True,
        related_name="+",
        verbose_name=_("second run"),
        help_text=_("Mix in its families, blind, and report which run is better."),
    )

    counterpart = models.ForeignKey(
        "self",
        models.SET_NULL,
        null=True,
        blank=True,
        related_name="+",
        verbose_name=_("report beside"),
        help_text=_("A study with the other audience, to show experts and the crowd side by side."),
    )

    title = models.CharField(_("title"), max_length=200)
    title_mt = models.CharField(_("title in Maltese"), max_length=200, blank=True)
    instructions = models.TextField(
        _("instructions"), blank=True, help_text=_("Shown beside the built-in explanation.")
    )
    instructions_mt = models.TextField(_("instructions in Maltese"), blank=True)
    consent = models.TextField(
        _("consent text"), blank=True, help_text=_("Leave it empty for the built-in text.")
    )
    consent_mt = models.TextField(_("consent text in Maltese"), blank=True)
    video = models.FileField(
        _("video"),
        upload_to="studies/",
        blank=True,
        max_length=300,
        validators=[FileExtensionValidator(list(VIDEO_TYPES))],
        help_text=_("An MP4 or WebM file, played on the first page."),
    )
    video_link = models.URLField(
        _("video link"), blank=True, help_text=_("Or a link to a video on another site.")
    )

    judgements_wanted = models.PositiveSmallIntegerField(
        _("judgements per family"), default=3, validators=_between(1, 1000)
    )
    is_adaptive = models.BooleanField(
        _("adaptive"),
        default=False,
        help_text=_(
            "Stop asking about a family once it is settled, and ask up to twice as many "
            "people where they disagree."
        ),
    )
    families_per_annotator = models.PositiveSmallIntegerField(
        _("families per annotator"),
        null=True,
        blank=True,
        validators=_between(1, 10_000),
        help_text=_("Leave it empty to let people judge as many as they like."),
    )
    judgements_per_minute = models.PositiveSmallIntegerField(
        _("judgements per minute"),
        default=40,
        validators=_between(1, 10_000),
        help_text=_("The most that one annotator may send."),
    )
    outlier_threshold = models.FloatField(
        _("outlier threshold"),
        default=0.4,
        validators=_between(-1, 1),
        help_text=_("An outlier's alpha with every other annotator of a family is below this."),
    )
    participant_parameter = models.SlugField(
        _("participant id parameter"),
        blank=True,
        db_index=False,
        help_text=_("The part of the link that holds the id. For Prolific it is PROLIFIC_PID."),
    )
    completion_code = models.CharField(
        _("completion code"),
        max_length=100,
        blank=True,
        help_text=_("Shown to a participant who has finished."),
    )

    # Counts every change to the judgements: the report and the adaptive option watch it.
    revision = models.PositiveBigIntegerField(default=0, editable=False)
    weighed_revision = models.PositiveBigIntegerField(default=0, editable=False)
    # How common clean, mixed and mostly wrong families are, as last estimated.
    mixture = models.JSONField(null=True, editable=False)
    is_starter = models.BooleanField(_("starter data"), default=False, editable=False)
    created_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, editable=False, related_name="+"
    )
    created_at = models.DateTimeField(_("created"), auto_now_add=True)

    class Meta:
        verbose_name = _("study")
        verbose_name_plural = _("studies")

    def __str__(self) -> str:
        return _in_language(self.title, self.title_mt)

    def get_absolute_url(self) -> str:
        return reverse("evaluation:study", args=[self.key])

    @property
    def local_instructions(self) -> str:
        return _in_language(self.instructions, self.instructions_mt)

    @property
    def local_consent(self) -> str:
        return _in_language(self.consent, self.consent_mt)

    @property
    def is_open(self) -> bool:
        return self.state == self.State.OPEN

    @property
    def is_for_experts(self) -> bool:
        return self.audience == self.Audience.EXPERTS

    @property
    def report_revision(self) -> int:
        return self.revision + (self.counterpart.revision if self.counterpart else 0)

    @property
    def origin(self) -> str:
        return f"study:{self.pk}"


def _in_language(english: str, maltese: str) -> str:
    return (maltese or english) if get_language() == "mt" else (english or maltese)


class Item(models.Model):
    """A frozen copy of one family. Its words are judged against the headword."""

    class Arm(models.TextChoices):
        FIRST = "first", _("first run")
        SECOND = "second", _("second run")
        BOTH = "both", _("both runs")

    study = models.ForeignKey(Study, models.CASCADE, related_name="items", verbose_name=_("study"))
    number = models.PositiveIntegerField(_("number"))
    headword = models.CharField(_("headword"), max_length=200)
    words = models.JSONField(_("words"))  # Without the headword.
    type = models.CharField(_("type"), max_length=15, choices=FamilyType, blank=True)
    root = models.CharField(_("root"), max_length=40, blank=True)
    stem = models.CharField(_("stem"), max_length=100, blank=True)
    confidence = models.FloatField(_("confidence"), null=True)
    arm = models.CharField(_("run"), max_length=6, choices=Arm, blank=True)
    # Only a test family has one: a mark for each word, as in a judgement.
    answer = models.TextField(blank=True)
    expert = models.ForeignKey(
        "Annotator",
        models.SET_NULL,
        null=True,
        related_name="private_items",
        verbose_name=_("private to"),
    )

    wanted = models.PositiveIntegerField(_("judgements wanted"))
    judged = models.PositiveIntegerField(_("judgements"), default=0)
    # Judgements, and assignments that are still held.
    taken = models.PositiveIntegerField(default=0)

    class Meta:
        verbose_name = _("family in a study")
        verbose_name_plural = _("families in studies")
        constraints = [models.UniqueConstraint(fields=["study", "number"], name="unique_item")]
        indexes = [
            models.Index(
                fields=["study", "taken", "judged", "number"],
                condition=models.Q(taken__lt=models.F("wanted")),
                name="items_wanted",
            ),
            models.Index(fields=["study"], condition=models.Q(answer__gt=""), name="test_items"),
        ]

    def __str__(self) -> str:
        return self.headword

    @property
    def is_test(self) -> bool:
        return bool(self.answer)
