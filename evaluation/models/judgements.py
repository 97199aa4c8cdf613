import secrets

from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from evaluation.models.studies import Item, Study
from evaluation.statistics.judgements import REMOVED

# One quick answer proves nothing.
_FEWEST_ANSWERS_TO_FLAG = 4


def new_token() -> str:
    return secrets.token_urlsafe(24)


class Annotator(models.Model):
    """One person in one study. Reports and downloads know them by their number alone."""

    study = models.ForeignKey(
        Study, models.CASCADE, related_name="annotators", verbose_name=_("study")
    )
    number = models.PositiveIntegerField(_("number"))
    # Kept in a cookie of its own, so that judging outlasts a login.
    token = models.CharField(max_length=32, unique=True, default=new_token, editable=False)
    user = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.SET_NULL,
        null=True,
        related_name="+",
        verbose_name=_("account"),
    )
    participant_id = models.CharField(_("participant id"), max_length=100, blank=True)
    consented_at = models.DateTimeField(_("consented"), null=True)
    finished_at = models.DateTimeField(_("finished"), null=True)
    is_excluded = models.BooleanField(
        _("excluded"),
        default=False,
        help_text=_("Their judgements are kept, but count for nothing, and others are asked."),
    )

    answered = models.PositiveIntegerField(_("answers"), default=0)  # With skips.
    judged = models.PositiveIntegerField(_("judgements"), default=0)
    hasty = models.PositiveIntegerField(_("hasty answers"), default=0)
    tests_taken = models.PositiveIntegerField(_("test families"), default=0)
    tests_failed = models.PositiveIntegerField(_("test families failed"), default=0)
    # As last estimated for an adaptive study: how often they keep a right word and remove a wrong.
    sensitivity = models.FloatField(null=True, editable=False)
    specificity = models.FloatField(null=True, editable=False)

    FLAGGED = models.Q(tests_taken__lt=2 * models.F("tests_failed")) | models.Q(
        answered__gte=_FEWEST_ANSWERS_TO_FLAG, answered__lt=2 * models.F("hasty")
    )

    class Meta:
        verbose_name = _("annotator")
        verbose_name_plural = _("annotators")
        constraints = [
            models.UniqueConstraint(fields=["study", "number"], name="unique_annotator"),
            models.UniqueConstraint(fields=["study", "user"], name="unique_annotator_account"),
            models.UniqueConstraint(
                fields=["study", "participant_id"],
                condition=~models.Q(participant_id=""),
                name="unique_participant",
            ),
        ]

    def __str__(self) -> str:
        return f"A{self.number}"

    @property
    def flags(self) -> list[StrOrPromise]:
        flags: list[StrOrPromise] = []
        if self.tests_taken < 2 * self.tests_failed:
            flags.append(_("fails the test families"))
        if _FEWEST_ANSWERS_TO_FLAG <= self.answered < 2 * self.hasty:
            flags.append(_("clicks through"))
        return flags


class Assignment(models.Model):
    """A family handed to an annotator, until they answer. Its id is the form's ticket."""

    item = models.ForeignKey(Item, models.CASCADE, related_name="assignments")
    annotator = models.ForeignKey(Annotator, models.CASCADE, related_name="assignments")
    # Empty once the family has returned to the pool. A late answer is still taken.
    held_until = models.DateTimeField(null=True, db_index=True)
    # The choices of a judgement that was undone.
    draft = models.JSONField(null=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["annotator", "item"], name="unique_assignment")
        ]

    def __str__(self) -> str:
        return f"{self.annotator}: {self.item}"


class Judgement(models.Model):
    class Outcome(models.TextChoices):
        JUDGED = "judged", _("judged")
        SKIPPED = "skipped", _("skipped")
        UNKNOWN = "unknown", _("did not know the word")

    class Rating(models.IntegerChoices):
        VERY_GOOD = 1, _("very good")
        GOOD = 2, _("good")
        AVERAGE = 3, _("average")
        BAD = 4, _("bad")
        VERY_BAD = 5, _("very bad")

    item = models.ForeignKey(Item, models.CASCADE, related_name="judgements")
    annotator = models.ForeignKey(Annotator, models.CASCADE, related_name="judgements")
    ticket = models.PositiveBigIntegerField(editable=False)  # Recognises a form sent again.
    outcome = models.CharField(_("outcome"), max_length=7, choices=Outcome)
    # For each of the item's words: 1 kept, 0 removed, ? not known or not judged.
    marks = models.TextField()
    rating = models.PositiveSmallIntegerField(_("rating"), choices=Rating, null=True)
    added = models.JSONField(_("added words"), default=list)
    comment = models.TextField(_("comment"), blank=True)
    seconds = models.FloatField(_("seconds taken"), null=True)
    created_at = models.DateTimeField(_("created"), auto_now_add=True)

    class Meta:
        verbose_name = _("judgement")
        verbose_name_plural = _("judgements")
        constraints = [
            models.UniqueConstraint(fields=["annotator", "item"], name="unique_judgement"),
            models.CheckConstraint(
                condition=models.Q(outcome="judged", rating__isnull=False, rating__range=(1, 5))
                | models.Q(outcome__in=["skipped", "unknown"], rating=None),
                name="rated_when_judged",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.annotator}: {self.item}"

    @property
    def removed_words(self) -> list[str]:
        marked = zip(self.item.words, self.marks, strict=True)
        return [word for word, mark in marked if mark == REMOVED]
